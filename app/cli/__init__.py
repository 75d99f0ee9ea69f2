"""The `rightdoor` command. Each public module here is one subcommand, and names it `command`."""

import importlib
import pkgutil

import click


class LazyCommands(click.Group):
    """Imports only the subcommand that was asked for, so that `serve` does not load the road builder."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        names = (module.name for module in pkgutil.iter_modules(__path__))
        return sorted(name.replace("_", "-") for name in names if not name.startswith("_"))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return importlib.import_module(f"{__name__}.{cmd_name.replace('-', '_')}").command


@click.group(cls=LazyCommands)
@click.version_option(package_name="rightdoor")
def main() -> None:
    """RightDoor gets each ambulance patient to the right hospital."""
