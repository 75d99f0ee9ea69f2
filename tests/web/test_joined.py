import json
import re
import subprocess

import pytest

from app.web.core import joined
from app.web.crew import offline_files


def test_every_name_that_the_crews_modules_take_from_the_joined_file_is_in_it():
    files = {address: payload.body.decode() for address, payload in offline_files().items() if address.endswith(".js")}
    entry = files[f"{joined.ROOT}/{joined.ENTRY}"]
    exports = dict(re.findall(r'^joined\["(\S+)"\] = \(\(\).*?^return \{([^\n]*)\};\n\}\)\(\);', entry, re.M | re.S))
    assert sorted(exports) == sorted(joined.joined_names())
    taken = [each for text in files.values() for each in re.findall(r'const \{([^}]*)\} = joined\["(\S+)"\]', text)]
    assert len(taken) > 100

    def keys(names):
        return {name.partition(":")[0].strip() for name in names.split(",")} - {""}

    assert [(module, names) for names, module in taken if keys(names) - keys(exports.get(module, names))] == []


def run(sources):
    script = joined._joined(tuple(sources.items())).body
    return json.loads(subprocess.check_output(["node", "--input-type=module"], input=script))


def test_modules_keep_their_own_names_and_run_once_in_order():
    sources = {
        "main.js": 'import A, { name as b } from "./lib/a.js";\nimport * as c from "./c.js";\n'
        "console.log(JSON.stringify([A(), b, c.name, c.runs]));\n",
        "lib/a.js": 'import {\nruns,\n} from "../c.js";\nruns.push("a");\nexport const name = "a";\n'
        "export default function own() { return name; }\n",
        "c.js": 'export const name = "c";\nexport const runs = [name];\n',
    }
    assert run(sources) == ["a", "a", "c", ["c", "a"]]


@pytest.mark.parametrize("line", ["export let count = 0;", "export default () => 1;", "const at = import.meta.url;"])
def test_a_form_that_would_change_its_meaning_is_refused_by_name(line):
    with pytest.raises(joined.CannotJoin, match=r"main\.js"):
        run({"main.js": line})
