"""`python -m earwitness.proofs.extraction`, in the repository's root, writes the files again."""

from earwitness.proofs.coq_build import built
from earwitness.proofs.extraction.generated import extracted

if __name__ == "__main__":
    with built() as compiled:
        for target, text in extracted(compiled).items():
            target.write_text(text, "utf-8")
