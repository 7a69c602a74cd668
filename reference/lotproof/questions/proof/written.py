"""What the questions that write a proof share."""

import re
from pathlib import Path

from ...proving import files
from ...proving.claim import Claim
from ...writing.shell import typed
from .. import Answer, Errand, InputError, sentences

_THEORY_SECONDS = 10


class Written(Errand):
    """`folder` is for the three files, and `output` for the single one."""

    folder: str | None = None
    output: str | None = None

    def _check_the_places(self) -> None:
        if not (self.folder or self.output):
            raise InputError("say where to write the proof: --folder DIR for three files, or -o FILE.v for one")
        if self.output and not re.fullmatch(r"[A-Za-z_]\w*\.v", name := Path(self.output).name, re.ASCII):
            raise InputError(f"Coq cannot read a file named {name}; use letters, digits and _, as in -o my_plan.v")

    def _written(self, claim: Claim, subject: str, found: dict[str, object]) -> Answer:
        axioms = f"Coq's own axioms for {' and '.join(claim.rests_on)}" if claim.rests_on else "no axiom"
        packages = "coq and libcoq-bignums" if claim.on_machine_words else "coq"
        cost = f"in roughly {_THEORY_SECONDS + round(claim.seconds / 10) * 10} s (Debian: {packages})"
        lines, texts = [f"Wrote a proof {subject}. It rests on {axioms}."], {}
        if self.folder:
            three = files.folder(claim)
            texts = {str(Path(self.folder, name)): text for name, text in three.items()}
            _keep_other_work(texts)
            lines += [*claim.words, f"Read Claim.v and Check.v in {self.folder}, and check it there, {cost}:"]
            lines += [f"  coqc -Q . Lotproof {name}" for name in three]
        if self.output:
            texts[self.output] = files.one_file(claim)
            lines += [f"Check it with `{typed('coqc', self.output)}`, {cost}."]
            lines += ["One file is no defence against an edit; to convince someone else, use --folder."]
        found |= {"output": self.output, "folder": self.folder, "rests_on": claim.rests_on, "claim": claim.words}
        return Answer([sentences(*lines)], found, files=texts, makes_folders=bool(self.folder))


def _keep_other_work(texts: dict[str, str]) -> None:
    """An earlier proof of ours is replaced. A Claim.v of the user's own is not."""
    for path, text in ((Path(name), text) for name, text in texts.items()):
        if path.exists() and not path.read_bytes().startswith(text[:24].encode()):
            raise InputError(f"{path} exists, and lotproof did not write it; nothing is written. Choose another folder")
