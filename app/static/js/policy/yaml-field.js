import { html, useId, useState } from "../core/html.js";
import { Field, useField } from "../ui/field.js";

const MAX_BYTES = 500_000;
const MARKS = { "255,254": "utf-16le", "254,255": "utf-16be" };

/** Null for a file in a legacy code page, whose letters would come out wrong. @param {Uint8Array} bytes */
function decode(bytes) {
  try {
    return new TextDecoder(MARKS[bytes.slice(0, 2).join()] ?? "utf-8", { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
  } catch {
    return null;
  }
}

/** YAML that is chosen as a file, or typed. It is sent exactly as it is, so that line numbers hold.
 * @param {import("../ui/field.js").FieldProps & {fileLabel: string, rows?: number}} props */
export function YamlField({ fileLabel, rows = 14, ...props }) {
  const field = useField(props);
  const [id, [problem, setProblem], [line, setLine]] = [useId(), useState(null), useState(null)];
  const showLine = ({ target }) => setLine(target.value.slice(0, target.selectionStart).split("\n").length);
  async function choose({ target }) {
    const [file] = target.files;
    if (!file) return;
    const text = file.size > MAX_BYTES ? null : decode(new Uint8Array(await file.arrayBuffer()));
    const why = file.size > MAX_BYTES ? `is larger than ${MAX_BYTES / 1000} kB.` : "is not UTF-8 text. Save it again with UTF-8 encoding.";
    setProblem(text === null ? `${file.name} ${why}` : null);
    if (text !== null) field.set(text);
  }
  return html`<${Field} field=${{ id, label: fileLabel, error: problem }}>
      <input id=${id} type="file" accept=".yaml,.yml" onChange=${choose} />
    <//>
    <${Field} field=${{ ...field, hint: line ? `The cursor is on line ${line}.` : field.hint }}>
      <textarea ...${field.input} class="yaml" rows=${rows} wrap="off" spellcheck=${false} value=${field.value ?? ""}
        onInput=${({ target }) => field.set(target.value)} onKeyUp=${showLine} onClick=${showLine} />
    <//>`;
}
