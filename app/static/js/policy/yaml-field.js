import { html, useId, useState } from "../core/html.js";
import { Field, useField } from "../ui/field.js";

const MAX_BYTES = 500_000;

/** YAML that is chosen as a file, or typed. It is sent exactly as it is, so that line numbers hold.
 * @param {import("../ui/field.js").FieldProps & {fileLabel: string, rows?: number}} props */
export function YamlField({ fileLabel, rows = 14, ...props }) {
  const field = useField(props);
  const [id, [problem, setProblem], [line, setLine]] = [useId(), useState(null), useState(null)];
  const showLine = ({ target }) => setLine(target.value.slice(0, target.selectionStart).split("\n").length);
  async function choose({ target }) {
    const [file] = target.files;
    setProblem(file?.size > MAX_BYTES ? `${file.name} is larger than ${MAX_BYTES / 1000} kB.` : null);
    if (file?.size <= MAX_BYTES) field.set(await file.text());
  }
  return html`<${Field} field=${{ id, label: fileLabel, error: problem }}>
      <input id=${id} type="file" accept=".yaml,.yml" onChange=${choose} />
    <//>
    <${Field} field=${{ ...field, hint: line ? `The cursor is on line ${line}.` : field.hint }}>
      <textarea ...${field.input} class="yaml" rows=${rows} wrap="off" spellcheck=${false} value=${field.value ?? ""}
        onInput=${({ target }) => field.set(target.value)} onKeyUp=${showLine} onClick=${showLine} />
    <//>`;
}
