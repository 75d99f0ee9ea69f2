"""`rightdoor admin`"""

from pathlib import Path

import click
from pydantic import ValidationError

from app.cli._databases import require_database
from app.cli._shared import data_option, database, settings_for
from app.services.accounts import codes, first_admin
from app.services.core.actor import Context
from app.services.core.errors import Invalid


@click.command()
@click.argument("email")
@click.option("--name", help="Create an admin of the whole installation, if EMAIL has no account.")
@data_option
def command(email: str, name: str | None, data: Path | None) -> None:
    """Create an admin, or let a locked-out one back in.

    Prints a one-time code. The admin's password and two-factor sign-in are cleared, and set afresh with the code.
    """
    try:
        who = first_admin.Recovery(email=email, name=name)
    except ValidationError as error:
        raise click.ClickException(Invalid.from_validation(error).message) from None
    settings = settings_for(data)
    if name is None:
        require_database(settings.database_url)
    with database(settings):
        issued = first_admin.recover(Context(), who)
    click.echo(f"One-time code for {issued['name']}, good for one hour: {issued['code']}")
    if settings.public_url:
        click.echo(f"Open {codes.link(settings.public_url, issued['code'])}")
    else:
        click.echo('Open the server\'s /sign-in page and choose "I have a code".')
