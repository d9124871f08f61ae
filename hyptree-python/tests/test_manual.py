import re
from pathlib import Path

import pytest

from reading import PACKAGE


@pytest.mark.filterwarnings("ignore:the page leaves out")
@pytest.mark.parametrize("readme", [PACKAGE / "README.md", PACKAGE.parent / "README.md"])
def test_the_examples_run(readme):
    blocks = re.findall(r"^```python\n(.*?)^```", readme.read_text(encoding="utf-8"), re.M | re.S)
    exec(compile("\n".join(blocks), str(readme), "exec"), {})
    assert Path("digits.png").read_bytes().startswith(b"\x89PNG")
