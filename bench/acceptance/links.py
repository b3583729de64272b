#!/usr/bin/python3
"""Checks that every link in the manual leads to a file and a heading, and that the README lists every page.

    bench/run links      (needs python3-markdown-it)
"""
from support import markdown
from support.runs import ROOT, Verdicts

readme, pages = ROOT / "README.md", sorted(ROOT.glob("docs/*.md"))
broken = markdown.broken_links([readme, ROOT / "CHANGELOG.md", ROOT / "bench/README.md", *pages])
unlisted = sorted({f"docs/{page.name}" for page in pages} - set(markdown.links(readme)))
verdicts = Verdicts()
for name, found in (("broken links", broken), ("pages that the README does not list", unlisted)):
    verdicts.check(name, len(found), high=0, remark="".join(f"\n     {each}" for each in found))
verdicts.exit()
