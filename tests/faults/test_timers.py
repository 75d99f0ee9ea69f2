from dataclasses import replace
from datetime import UTC, datetime, timedelta

from app.services.core.database import engine_for
from tests.support import sample
from tests.support.databases import execute
from tests.support.receivers import mail_server
from tests.support.server import free_port, wait_for
from tests.support.world import CROWDED, Clock

WAITING = "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND starts_with(query, '{}')"


def test_an_expiry_and_an_alert_that_two_servers_find_at_once_fire_once(cluster):
    url, port = cluster.settings.database_url, free_port()
    smtp_url = cluster.env["SMTP_URL"] = f"smtp+plain://127.0.0.1:{port}"
    cluster.token("coordinator")
    execute(url, "UPDATE account SET email = 'mhoac@example.org'")
    earlier = Clock(datetime.now(UTC) - timedelta(minutes=121))
    with sample.world_on(replace(cluster.settings, smtp_url=smtp_url), earlier) as world:
        world.hospital("uc-davis").post("/facilities/uc-davis/diversion", CROWDED)
        disaster = {"set": ["internal_disaster"], "comment": "Flood"}
        world.hospital("methodist").post("/facilities/methodist/status", disaster)

    def rows(table):
        return cluster.rows(table)[table]

    with mail_server(port) as inbox, engine_for(url) as engine:

        def waiting(statement):
            with engine.connect() as connection:
                return connection.exec_driver_sql(WAITING.format(statement)).scalar()

        with engine.begin() as gate:  # holds both servers where each has found the same work, and neither has done it
            gate.exec_driver_sql("SELECT 1 FROM status FOR UPDATE")
            gate.exec_driver_sql("SELECT 1 FROM delivery FOR UPDATE")
            servers = [cluster.serve(wait=False) for _ in range(2)]
            wait_for(lambda: waiting("UPDATE delivery") == 2 and waiting("UPDATE status"), "both to find the work")
        wait_for(lambda: any(row["end_cause"] == "expired" for row in rows("status")), "the expiry")
        wait_for(lambda: {row["state"] for row in rows("delivery")} == {"sent"} and not waiting(""), "the emails")
        for server in servers:
            server.stop()

    ended = [row for row in rows("event") if row["facility_id"] == "uc-davis" and row["kind"] == "status.ended"]
    assert len(ended) == 1
    assert [message["Subject"] for message in inbox].count("RightDoor: Internal disaster at Methodist") == 1
    assert len({message["Message-ID"] for message in inbox}) == len(inbox)
