"""`python -m app.cli` is the `rightdoor` command."""

from app.cli import main

main(prog_name="rightdoor")
