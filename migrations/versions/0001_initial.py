"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "acknowledgement",
        sa.Column("subject", sa.Text(), nullable=False),
        sa.Column("party", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("subject", "party", name=op.f("pk_acknowledgement")),
    )
    op.create_table(
        "county",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("region", sa.Text(), nullable=True),
        sa.Column("served", sa.Boolean(), nullable=False),
        sa.Column("policy_name", sa.Text(), nullable=False),
        sa.Column("policy_confirmed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("settings", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("version", sa.BigInteger(), nullable=False),
        sa.Column("changed_at", sa.DateTime(timezone=True), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_county")),
    )
    op.create_table(
        "fact",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_fact")),
    )
    op.create_table(
        "receipt",
        sa.Column("account_id", sa.Integer(), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("result", sa.JSON(none_as_null=True), nullable=True),
        sa.PrimaryKeyConstraint("account_id", "key", name=op.f("pk_receipt")),
    )
    op.create_index(op.f("ix_receipt_at"), "receipt", ["at"], unique=False)
    op.create_table(
        "contact",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("organization", sa.Text(), nullable=True),
        sa.Column("phone", sa.Text(), nullable=True),
        sa.Column("email", sa.Text(), nullable=True),
        sa.Column("note", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_contact_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_contact")),
    )
    op.create_index(op.f("ix_contact_county_id"), "contact", ["county_id"], unique=False)
    op.create_table(
        "county_message",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("to", sa.Text(), nullable=False),
        sa.Column("text", sa.Text(), nullable=False),
        sa.Column("drill", sa.Boolean(), nullable=False),
        sa.Column("sent_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("sent_by", sa.Text(), nullable=False),
        sa.Column("ends_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_county_message_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_county_message")),
    )
    op.create_index(
        op.f("ix_county_message_county_id_ends_at"), "county_message", ["county_id", "ends_at"], unique=False
    )
    op.create_table(
        "county_order",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("code", sa.Text(), nullable=True),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("instruction", sa.Text(), nullable=False),
        sa.Column("citation", sa.Text(), nullable=True),
        sa.Column("effects", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("hospitals", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("details", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("starts_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("ends_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("phase", sa.Text(), nullable=False),
        sa.Column("started_by", sa.Text(), nullable=False),
        sa.Column("ended_by", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_county_order_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_county_order")),
    )
    op.create_index(op.f("ix_county_order_county_id_ends_at"), "county_order", ["county_id", "ends_at"], unique=False)
    op.create_index(op.f("ix_county_order_county_id_phase"), "county_order", ["county_id", "phase"], unique=False)
    op.create_index(op.f("ix_county_order_phase"), "county_order", ["phase"], unique=False)
    op.create_table(
        "event",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=True),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("summary", sa.Text(), nullable=False),
        sa.Column("actor_id", sa.Integer(), nullable=True),
        sa.Column("actor_name", sa.Text(), nullable=False),
        sa.Column("actor_role", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=True),
        sa.Column("subject", sa.Text(), nullable=True),
        sa.Column("data", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("drill", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_event_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_event")),
    )
    op.create_index(op.f("ix_event_county_id_at"), "event", ["county_id", "at"], unique=False)
    op.create_index(op.f("ix_event_county_id_kind_at"), "event", ["county_id", "kind", "at"], unique=False)
    op.create_index(op.f("ix_event_subject"), "event", ["subject"], unique=False)
    op.create_table(
        "facility",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("short_name", sa.Text(), nullable=False),
        sa.Column("address", sa.Text(), nullable=True),
        sa.Column("phone", sa.Text(), nullable=True),
        sa.Column("supervisor_phone", sa.Text(), nullable=True),
        sa.Column("lat", sa.Double(), nullable=False),
        sa.Column("lon", sa.Double(), nullable=False),
        sa.Column("ed_beds", sa.Integer(), nullable=True),
        sa.Column("licensed_beds", sa.Integer(), nullable=True),
        sa.Column("inpatient_beds", sa.Integer(), nullable=True),
        sa.Column("trauma_level", sa.Text(), nullable=True),
        sa.Column("capabilities", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("stays_open_for", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("provenance", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("edited", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("confirmed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("retired_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_facility_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_facility")),
    )
    op.create_index(op.f("ix_facility_county_id"), "facility", ["county_id"], unique=False)
    op.create_table(
        "policy_edition",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("resolved", sa.Text(), nullable=False),
        sa.Column("loaded_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("loaded_by", sa.Text(), nullable=False),
        sa.Column("effective_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("announced", sa.Boolean(), nullable=False),
        sa.Column("drills_passed", sa.Boolean(), nullable=True),
        sa.Column("drills_report", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_policy_edition_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_policy_edition")),
    )
    op.create_index(
        op.f("ix_policy_edition_county_id_effective_at"), "policy_edition", ["county_id", "effective_at"], unique=False
    )
    op.create_table(
        "poll",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("regional_id", sa.Integer(), nullable=True),
        sa.Column("day", sa.Date(), nullable=True),
        sa.Column("cause", sa.Text(), nullable=True),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("message", sa.Text(), nullable=True),
        sa.Column("cite", sa.Text(), nullable=False),
        sa.Column("categories", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("opened_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("opened_by", sa.Text(), nullable=False),
        sa.Column("closes_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("close_announced", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_poll_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_poll")),
        sa.UniqueConstraint("county_id", "day", name=op.f("uq_poll_county_id_day")),
    )
    op.create_index(op.f("ix_poll_close_announced"), "poll", ["close_announced"], unique=False)
    op.create_index(op.f("ix_poll_county_id_closes_at"), "poll", ["county_id", "closes_at"], unique=False)
    op.create_index(op.f("ix_poll_regional_id"), "poll", ["regional_id"], unique=False)
    op.create_table(
        "road_build",
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("version", sa.Text(), nullable=False),
        sa.Column("format", sa.Integer(), nullable=False),
        sa.Column("built_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("positions", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("off_road", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("coverage", sa.Double(), nullable=True),
        sa.Column("phone_bytes", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_road_build_county_id")),
        sa.PrimaryKeyConstraint("county_id", name=op.f("pk_road_build")),
    )
    op.create_table(
        "road_file",
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_road_file_county_id")),
        sa.PrimaryKeyConstraint("county_id", "kind", name=op.f("pk_road_file")),
    )
    op.create_table(
        "saturation",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("alerted_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("decided_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("decided_by", sa.Text(), nullable=True),
        sa.Column("reason", sa.Text(), nullable=True),
        sa.Column("levels", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("ended_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_saturation_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_saturation")),
    )
    op.create_index(op.f("ix_saturation_county_id_ended_at"), "saturation", ["county_id", "ended_at"], unique=False)
    op.create_table(
        "saturation_notice",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("cite", sa.Text(), nullable=False),
        sa.Column("needed_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("lapsed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("told_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("told_by", sa.Text(), nullable=True),
        sa.Column("spoke_with", sa.Text(), nullable=True),
        sa.Column("note", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_saturation_notice_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_saturation_notice")),
    )
    op.create_index(
        op.f("ix_saturation_notice_county_id_lapsed_at"), "saturation_notice", ["county_id", "lapsed_at"], unique=False
    )
    op.create_table(
        "surge",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("drill", sa.Boolean(), nullable=False),
        sa.Column("started_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("ended_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("levels", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("peaks", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_surge_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_surge")),
    )
    op.create_index(op.f("ix_surge_county_id_ended_at"), "surge", ["county_id", "ended_at"], unique=False)
    op.create_table(
        "tile_server",
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("url", sa.Text(), nullable=False),
        sa.Column("attribution", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_tile_server_county_id")),
        sa.PrimaryKeyConstraint("county_id", name=op.f("pk_tile_server")),
    )
    op.create_table(
        "unit",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("call_sign", sa.Text(), nullable=False),
        sa.Column("provider", sa.Text(), nullable=True),
        sa.Column("level", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_unit_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_unit")),
        sa.UniqueConstraint("county_id", "call_sign", name=op.f("uq_unit_county_id_call_sign")),
    )
    op.create_table(
        "webhook",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("url", sa.Text(), nullable=False),
        sa.Column("secret", sa.Text(), nullable=False),
        sa.Column("topics", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("removed_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_webhook_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_webhook")),
    )
    op.create_index(op.f("ix_webhook_county_id"), "webhook", ["county_id"], unique=False)
    op.create_table(
        "account",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("role", sa.Text(), nullable=False),
        sa.Column("title", sa.Text(), nullable=True),
        sa.Column("county_id", sa.Text(), nullable=True),
        sa.Column("region", sa.Text(), nullable=True),
        sa.Column("facility_id", sa.Text(), nullable=True),
        sa.Column("unit", sa.Text(), nullable=True),
        sa.Column("email", sa.Text(), nullable=True),
        sa.Column("password_hash", sa.Text(), nullable=True),
        sa.Column("totp_secret", sa.Text(), nullable=True),
        sa.Column("totp_step", sa.Integer(), nullable=True),
        sa.Column("oidc_identity", sa.Text(), nullable=True),
        sa.Column("signed_in_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("disabled_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_account_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_account_facility_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_account")),
        sa.UniqueConstraint("email", name=op.f("uq_account_email")),
    )
    op.create_index(op.f("ix_account_county_id"), "account", ["county_id"], unique=False)
    op.create_table(
        "after_action_report",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("surge_id", sa.Integer(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=True),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("content", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("saved_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("submitted_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_after_action_report_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_after_action_report_facility_id")),
        sa.ForeignKeyConstraint(["surge_id"], ["surge.id"], name=op.f("fk_after_action_report_surge_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_after_action_report")),
    )
    op.create_index(
        op.f("ix_after_action_report_county_id_submitted_at"),
        "after_action_report",
        ["county_id", "submitted_at"],
        unique=False,
    )
    op.create_table(
        "alert",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=True),
        sa.Column("subject", sa.Text(), nullable=False),
        sa.Column("ref", sa.Text(), nullable=True),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("body", sa.Text(), nullable=False),
        sa.Column("link", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("reached", sa.Integer(), nullable=False),
        sa.Column("pass_on_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("acknowledged_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("acknowledged_by", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_alert_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_alert_facility_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_alert")),
    )
    op.create_index(op.f("ix_alert_county_id_at"), "alert", ["county_id", "at"], unique=False)
    op.create_index(
        op.f("ix_alert_county_id_facility_id_id"), "alert", ["county_id", "facility_id", "id"], unique=False
    )
    op.create_index(op.f("ix_alert_pass_on_at"), "alert", ["pass_on_at"], unique=False)
    op.create_index(op.f("ix_alert_ref"), "alert", ["ref"], unique=False)
    op.create_table(
        "bed_count",
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("category", sa.Text(), nullable=False),
        sa.Column("count", sa.Integer(), nullable=True),
        sa.Column("choice", sa.Text(), nullable=True),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_bed_count_facility_id")),
        sa.PrimaryKeyConstraint("facility_id", "category", name=op.f("pk_bed_count")),
    )
    op.create_table(
        "census",
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("figures", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_census_facility_id")),
        sa.PrimaryKeyConstraint("facility_id", name=op.f("pk_census")),
    )
    op.create_table(
        "center",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=True),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("contact", sa.Text(), nullable=True),
        sa.Column("activated_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("beds", sa.Integer(), nullable=True),
        sa.Column("beds_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("beds_asked_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("ended_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_center_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_center_facility_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_center")),
    )
    op.create_index(op.f("ix_center_county_id_ended_at"), "center", ["county_id", "ended_at"], unique=False)
    op.create_table(
        "checklist_mark",
        sa.Column("item", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("surge_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_checklist_mark_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_checklist_mark_facility_id")),
        sa.ForeignKeyConstraint(["surge_id"], ["surge.id"], name=op.f("fk_checklist_mark_surge_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_checklist_mark")),
    )
    op.create_index(op.f("ix_checklist_mark_surge_id"), "checklist_mark", ["surge_id"], unique=False)
    op.create_table(
        "conference_call",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("saturation_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("number", sa.Text(), nullable=False),
        sa.Column("pin", sa.Text(), nullable=False),
        sa.Column("provider_emails", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("message_id", sa.Integer(), nullable=True),
        sa.Column("recorded_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("recorded_by", sa.Text(), nullable=True),
        sa.Column("updates", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("rotation", sa.Text(), nullable=True),
        sa.Column("forecast", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_conference_call_county_id")),
        sa.ForeignKeyConstraint(["saturation_id"], ["saturation.id"], name=op.f("fk_conference_call_saturation_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_conference_call")),
    )
    op.create_index(op.f("ix_conference_call_saturation_id"), "conference_call", ["saturation_id"], unique=False)
    op.create_table(
        "confirmation",
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("confirmed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("asked_due_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("asked_why", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_confirmation_facility_id")),
        sa.PrimaryKeyConstraint("facility_id", name=op.f("pk_confirmation")),
    )
    op.create_table(
        "duty_record",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=True),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("done_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("done_by", sa.Text(), nullable=True),
        sa.Column("outstanding", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_duty_record_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_duty_record_facility_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_duty_record")),
        sa.UniqueConstraint("county_id", "key", name=op.f("uq_duty_record_county_id_key")),
    )
    op.create_index(op.f("ix_duty_record_county_id_due_at"), "duty_record", ["county_id", "due_at"], unique=False)
    op.create_index(op.f("ix_duty_record_outstanding"), "duty_record", ["outstanding"], unique=False)
    op.create_table(
        "hospital_zone",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("area", sa.Text(), nullable=False),
        sa.Column("facilities", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("surge_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_hospital_zone_county_id")),
        sa.ForeignKeyConstraint(["surge_id"], ["surge.id"], name=op.f("fk_hospital_zone_surge_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_hospital_zone")),
    )
    op.create_index(op.f("ix_hospital_zone_surge_id"), "hospital_zone", ["surge_id"], unique=False)
    op.create_table(
        "incident",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("drill", sa.Boolean(), nullable=False),
        sa.Column("lat", sa.Double(), nullable=True),
        sa.Column("lon", sa.Double(), nullable=True),
        sa.Column("opened_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("opened_by", sa.Text(), nullable=False),
        sa.Column("authorized_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("authorized_by", sa.Text(), nullable=True),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("closed_by", sa.Text(), nullable=True),
        sa.Column("activation", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("activation_order_id", sa.Integer(), nullable=True),
        sa.Column("mci_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("mci_hospitals", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("mci_order_id", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(
            ["activation_order_id"], ["county_order.id"], name=op.f("fk_incident_activation_order_id")
        ),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_incident_county_id")),
        sa.ForeignKeyConstraint(["mci_order_id"], ["county_order.id"], name=op.f("fk_incident_mci_order_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_incident")),
    )
    op.create_index(op.f("ix_incident_county_id_closed_at"), "incident", ["county_id", "closed_at"], unique=False)
    op.create_table(
        "med_alert",
        sa.Column("level", sa.Integer(), nullable=False),
        sa.Column("message", sa.Text(), nullable=True),
        sa.Column("acknowledged_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("acknowledged_by", sa.Text(), nullable=True),
        sa.Column("latest", sa.Boolean(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("surge_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_med_alert_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_med_alert_facility_id")),
        sa.ForeignKeyConstraint(["surge_id"], ["surge.id"], name=op.f("fk_med_alert_surge_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_med_alert")),
    )
    op.create_index(op.f("ix_med_alert_latest"), "med_alert", ["latest"], unique=False)
    op.create_index(op.f("ix_med_alert_surge_id"), "med_alert", ["surge_id"], unique=False)
    op.create_table(
        "overload_score",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=True),
        sa.Column("score", sa.Double(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_overload_score_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_overload_score_facility_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_overload_score")),
    )
    op.create_index(op.f("ix_overload_score_county_id_at"), "overload_score", ["county_id", "at"], unique=False)
    op.create_table(
        "poll_answer",
        sa.Column("poll_id", sa.Integer(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("beds", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("answered_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("corrected_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("by", sa.Text(), nullable=True),
        sa.Column("spoke_with", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_poll_answer_facility_id")),
        sa.ForeignKeyConstraint(["poll_id"], ["poll.id"], name=op.f("fk_poll_answer_poll_id")),
        sa.PrimaryKeyConstraint("poll_id", "facility_id", name=op.f("pk_poll_answer")),
    )
    op.create_table(
        "poll_recipient",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("poll_id", sa.Integer(), nullable=False),
        sa.Column("to", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["poll_id"], ["poll.id"], name=op.f("fk_poll_recipient_poll_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_poll_recipient")),
    )
    op.create_index(op.f("ix_poll_recipient_poll_id"), "poll_recipient", ["poll_id"], unique=False)
    op.create_table(
        "presence",
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("seen_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("connected", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_presence_facility_id")),
        sa.PrimaryKeyConstraint("facility_id", name=op.f("pk_presence")),
    )
    op.create_table(
        "receiving",
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_receiving_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_receiving_facility_id")),
        sa.PrimaryKeyConstraint("county_id", "facility_id", name=op.f("pk_receiving")),
    )
    op.create_index(op.f("ix_receiving_facility_id"), "receiving", ["facility_id"], unique=False)
    op.create_table(
        "staging_area",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("location", sa.Text(), nullable=False),
        sa.Column("contact", sa.Text(), nullable=True),
        sa.Column("facilities", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("surge_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_staging_area_county_id")),
        sa.ForeignKeyConstraint(["surge_id"], ["surge.id"], name=op.f("fk_staging_area_surge_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_staging_area")),
    )
    op.create_index(op.f("ix_staging_area_surge_id"), "staging_area", ["surge_id"], unique=False)
    op.create_table(
        "status",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("flag", sa.Text(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("reason", sa.Text(), nullable=True),
        sa.Column("authorized_by", sa.Text(), nullable=True),
        sa.Column("expected_end_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("update_due_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("end_cause", sa.Text(), nullable=True),
        sa.Column("starts_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("ends_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("phase", sa.Text(), nullable=False),
        sa.Column("started_by", sa.Text(), nullable=False),
        sa.Column("ended_by", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_status_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_status_facility_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_status")),
    )
    op.create_index(
        op.f("ix_status_county_id_ends_at_starts_at"), "status", ["county_id", "ends_at", "starts_at"], unique=False
    )
    op.create_index(op.f("ix_status_county_id_phase"), "status", ["county_id", "phase"], unique=False)
    op.create_index(
        op.f("ix_status_facility_id_flag_ends_at_starts_at"),
        "status",
        ["facility_id", "flag", "ends_at", "starts_at"],
        unique=False,
    )
    op.create_index(op.f("ix_status_facility_id_phase_flag"), "status", ["facility_id", "phase", "flag"], unique=False)
    op.create_index(op.f("ix_status_phase"), "status", ["phase"], unique=False)
    op.create_table(
        "strike_team",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("members", sa.Text(), nullable=False),
        sa.Column("assignment", sa.Text(), nullable=True),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("surge_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_strike_team_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_strike_team_facility_id")),
        sa.ForeignKeyConstraint(["surge_id"], ["surge.id"], name=op.f("fk_strike_team_surge_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_strike_team")),
    )
    op.create_index(op.f("ix_strike_team_surge_id"), "strike_team", ["surge_id"], unique=False)
    op.create_table(
        "surge_evaluation",
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("year", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("content", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_surge_evaluation_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_surge_evaluation_facility_id")),
        sa.PrimaryKeyConstraint("facility_id", "year", name=op.f("pk_surge_evaluation")),
    )
    op.create_index(op.f("ix_surge_evaluation_county_id"), "surge_evaluation", ["county_id"], unique=False)
    op.create_table(
        "surge_report",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.Column("measures", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("level_1_since", sa.DateTime(timezone=True), nullable=True),
        sa.Column("level_2_since", sa.DateTime(timezone=True), nullable=True),
        sa.Column("level", sa.Integer(), nullable=False),
        sa.Column("announced_level", sa.Integer(), nullable=False),
        sa.Column("raised_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("latest", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_surge_report_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_surge_report_facility_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_surge_report")),
    )
    op.create_index(op.f("ix_surge_report_county_id_latest"), "surge_report", ["county_id", "latest"], unique=False)
    op.create_table(
        "transport",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("account_id", sa.Integer(), nullable=True),
        sa.Column("unit", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("immediate", sa.Integer(), nullable=False),
        sa.Column("delayed", sa.Integer(), nullable=False),
        sa.Column("minor", sa.Integer(), nullable=False),
        sa.Column("code3", sa.Boolean(), nullable=False),
        sa.Column("incident_id", sa.Integer(), nullable=True),
        sa.Column("drill", sa.Boolean(), nullable=False),
        sa.Column("historic", sa.Boolean(), nullable=False),
        sa.Column("open", sa.Boolean(), nullable=False),
        sa.Column("left_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("notified_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("eta_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("eta_from", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by_road", sa.Boolean(), nullable=False),
        sa.Column("shown_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("acknowledged_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("arrived_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("transferred_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("cancelled_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("bed", sa.Text(), nullable=True),
        sa.Column("redirects", sa.Integer(), nullable=False),
        sa.Column("basis", sa.Text(), nullable=False),
        sa.Column("override_reason", sa.Text(), nullable=True),
        sa.Column("policy_id", sa.Text(), nullable=False),
        sa.Column("board_version", sa.BigInteger(), nullable=True),
        sa.Column("phone_board_version", sa.BigInteger(), nullable=True),
        sa.Column("board", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("accepted", sa.Boolean(), nullable=False),
        sa.Column("agreed", sa.Boolean(), nullable=False),
        sa.Column("fallback", sa.Boolean(), nullable=False),
        sa.Column("recommended_id", sa.Text(), nullable=True),
        sa.Column("closest_id", sa.Text(), nullable=True),
        sa.Column("minutes", sa.Double(), nullable=False),
        sa.Column("closest_minutes", sa.Double(), nullable=True),
        sa.Column("passed_for", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_transport_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_transport_facility_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_transport")),
    )
    op.create_index(op.f("ix_transport_county_id_left_at"), "transport", ["county_id", "left_at"], unique=False)
    op.create_index(
        op.f("ix_transport_facility_id_transferred_at"), "transport", ["facility_id", "transferred_at"], unique=False
    )
    op.create_index(op.f("ix_transport_incident_id"), "transport", ["incident_id"], unique=False)
    op.create_index(op.f("ix_transport_open_county_id"), "transport", ["open", "county_id"], unique=False)
    op.create_index(op.f("ix_transport_open_facility_id"), "transport", ["open", "facility_id"], unique=False)
    op.create_table(
        "alert_preference",
        sa.Column("account_id", sa.Integer(), nullable=False),
        sa.Column("call_order", sa.Integer(), nullable=False),
        sa.Column("subjects", sa.JSON(none_as_null=True), nullable=True),
        sa.ForeignKeyConstraint(["account_id"], ["account.id"], name=op.f("fk_alert_preference_account_id")),
        sa.PrimaryKeyConstraint("account_id", name=op.f("pk_alert_preference")),
    )
    op.create_table(
        "casualty_capacity",
        sa.Column("incident_id", sa.Integer(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("immediate", sa.Integer(), nullable=False),
        sa.Column("delayed", sa.Integer(), nullable=False),
        sa.Column("minor", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.Column("by_phone", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_casualty_capacity_facility_id")),
        sa.ForeignKeyConstraint(["incident_id"], ["incident.id"], name=op.f("fk_casualty_capacity_incident_id")),
        sa.PrimaryKeyConstraint("incident_id", "facility_id", name=op.f("pk_casualty_capacity")),
    )
    op.create_table(
        "credential",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("account_id", sa.Integer(), nullable=False),
        sa.Column("token_hash", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("revoked_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["account_id"], ["account.id"], name=op.f("fk_credential_account_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_credential")),
        sa.UniqueConstraint("token_hash", name=op.f("uq_credential_token_hash")),
    )
    op.create_index(op.f("ix_credential_account_id"), "credential", ["account_id"], unique=False)
    op.create_index(op.f("ix_credential_expires_at"), "credential", ["expires_at"], unique=False)
    op.create_index(op.f("ix_credential_revoked_at"), "credential", ["revoked_at"], unique=False)
    op.create_table(
        "critique",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("cite", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("authorized_by", sa.Text(), nullable=False),
        sa.Column("mitigation", sa.Text(), nullable=False),
        sa.Column("problems", sa.Text(), nullable=False),
        sa.Column("written_by", sa.Text(), nullable=False),
        sa.Column("saved_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("submitted_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_critique_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_critique_facility_id")),
        sa.ForeignKeyConstraint(["id"], ["status.id"], name=op.f("fk_critique_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_critique")),
    )
    op.create_index(op.f("ix_critique_county_id"), "critique", ["county_id"], unique=False)
    op.create_index(op.f("ix_critique_county_id_submitted_at"), "critique", ["county_id", "submitted_at"], unique=False)
    op.create_table(
        "delivery",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=True),
        sa.Column("alert_id", sa.Integer(), nullable=True),
        sa.Column("ref", sa.Text(), nullable=True),
        sa.Column("channel", sa.Text(), nullable=False),
        sa.Column("target", sa.Text(), nullable=False),
        sa.Column("recipient", sa.Text(), nullable=False),
        sa.Column("payload", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("try_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("error", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["alert_id"], ["alert.id"], name=op.f("fk_delivery_alert_id")),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_delivery_county_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_delivery")),
    )
    op.create_index(op.f("ix_delivery_alert_id"), "delivery", ["alert_id"], unique=False)
    op.create_index(op.f("ix_delivery_at"), "delivery", ["at"], unique=False)
    op.create_index(op.f("ix_delivery_channel_target_id"), "delivery", ["channel", "target", "id"], unique=False)
    op.create_index(op.f("ix_delivery_ref"), "delivery", ["ref"], unique=False)
    op.create_index(op.f("ix_delivery_try_at"), "delivery", ["try_at"], unique=False)
    op.create_table(
        "disaster_update",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("status_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.Column("needs", sa.Text(), nullable=False),
        sa.Column("expected_end_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["status_id"], ["status.id"], name=op.f("fk_disaster_update_status_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_disaster_update")),
    )
    op.create_index(op.f("ix_disaster_update_status_id"), "disaster_update", ["status_id"], unique=False)
    op.create_table(
        "diversion_request",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("requested_by", sa.Text(), nullable=False),
        sa.Column("policy_id", sa.Text(), nullable=False),
        sa.Column("figures", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("outcome", sa.Text(), nullable=False),
        sa.Column("failures", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("status_id", sa.Integer(), nullable=True),
        sa.Column("awaiting_mhoac", sa.Boolean(), nullable=False),
        sa.Column("resolution", sa.Text(), nullable=True),
        sa.Column("resolved_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_diversion_request_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_diversion_request_facility_id")),
        sa.ForeignKeyConstraint(["status_id"], ["status.id"], name=op.f("fk_diversion_request_status_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_diversion_request")),
    )
    op.create_index(op.f("ix_diversion_request_county_id_at"), "diversion_request", ["county_id", "at"], unique=False)
    op.create_index(
        op.f("ix_diversion_request_county_id_awaiting_mhoac"),
        "diversion_request",
        ["county_id", "awaiting_mhoac"],
        unique=False,
    )
    op.create_index(op.f("ix_diversion_request_status_id"), "diversion_request", ["status_id"], unique=False)
    op.create_table(
        "outage_notice",
        sa.Column("status_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("call_due_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("called_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("called_by", sa.Text(), nullable=True),
        sa.Column("spoke_with", sa.Text(), nullable=True),
        sa.Column("cite", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["status_id"], ["status.id"], name=op.f("fk_outage_notice_status_id")),
        sa.PrimaryKeyConstraint("status_id", name=op.f("pk_outage_notice")),
    )
    op.create_index(op.f("ix_outage_notice_called_at"), "outage_notice", ["called_at"], unique=False)
    op.create_table(
        "push_subscription",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("account_id", sa.Integer(), nullable=False),
        sa.Column("credential_id", sa.Integer(), nullable=True),
        sa.Column("endpoint", sa.Text(), nullable=False),
        sa.Column("p256dh", sa.Text(), nullable=False),
        sa.Column("auth", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["account_id"], ["account.id"], name=op.f("fk_push_subscription_account_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_push_subscription")),
    )
    op.create_index(op.f("ix_push_subscription_account_id"), "push_subscription", ["account_id"], unique=False)
    op.create_table(
        "resource_request",
        sa.Column("staging_area_id", sa.Integer(), nullable=True),
        sa.Column("item", sa.Text(), nullable=False),
        sa.Column("quantity", sa.Integer(), nullable=False),
        sa.Column("urgent", sa.Boolean(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("quantity_sent", sa.Integer(), nullable=True),
        sa.Column("answer", sa.Text(), nullable=True),
        sa.Column("changed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("surge_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_resource_request_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_resource_request_facility_id")),
        sa.ForeignKeyConstraint(
            ["staging_area_id"], ["staging_area.id"], name=op.f("fk_resource_request_staging_area_id")
        ),
        sa.ForeignKeyConstraint(["surge_id"], ["surge.id"], name=op.f("fk_resource_request_surge_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_resource_request")),
    )
    op.create_index(op.f("ix_resource_request_surge_id"), "resource_request", ["surge_id"], unique=False)
    op.create_table(
        "route_request",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("account_id", sa.Integer(), nullable=True),
        sa.Column("unit", sa.Text(), nullable=False),
        sa.Column("incident_id", sa.Integer(), nullable=True),
        sa.Column("drill", sa.Boolean(), nullable=False),
        sa.Column("by_radio", sa.Boolean(), nullable=False),
        sa.Column("immediate", sa.Integer(), nullable=False),
        sa.Column("delayed", sa.Integer(), nullable=False),
        sa.Column("minor", sa.Integer(), nullable=False),
        sa.Column("closest_id", sa.Text(), nullable=True),
        sa.Column("asked_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=True),
        sa.Column("assigned_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("assigned_by", sa.Text(), nullable=True),
        sa.Column("confirmed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("transport_id", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_route_request_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_route_request_facility_id")),
        sa.ForeignKeyConstraint(["incident_id"], ["incident.id"], name=op.f("fk_route_request_incident_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_route_request")),
    )
    op.create_index(
        op.f("ix_route_request_county_id_asked_at"), "route_request", ["county_id", "asked_at"], unique=False
    )
    op.create_index(op.f("ix_route_request_county_id_state"), "route_request", ["county_id", "state"], unique=False)
    op.create_index(op.f("ix_route_request_incident_id"), "route_request", ["incident_id"], unique=False)
    op.create_index(op.f("ix_route_request_transport_id"), "route_request", ["transport_id"], unique=False)
    op.create_table(
        "situation_report",
        sa.Column("staging_area_id", sa.Integer(), nullable=True),
        sa.Column("summary", sa.Text(), nullable=False),
        sa.Column("figures", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("surge_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_situation_report_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_situation_report_facility_id")),
        sa.ForeignKeyConstraint(
            ["staging_area_id"], ["staging_area.id"], name=op.f("fk_situation_report_staging_area_id")
        ),
        sa.ForeignKeyConstraint(["surge_id"], ["surge.id"], name=op.f("fk_situation_report_surge_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_situation_report")),
    )
    op.create_index(op.f("ix_situation_report_surge_id"), "situation_report", ["surge_id"], unique=False)
    op.create_table(
        "surge_movement",
        sa.Column("triage", sa.Text(), nullable=False),
        sa.Column("patients", sa.Integer(), nullable=False),
        sa.Column("staging_area_id", sa.Integer(), nullable=True),
        sa.Column("destination", sa.Text(), nullable=True),
        sa.Column("out_of_county", sa.Boolean(), nullable=False),
        sa.Column("mode", sa.Text(), nullable=True),
        sa.Column("planned_for", sa.DateTime(timezone=True), nullable=True),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("changed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("surge_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_surge_movement_county_id")),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_surge_movement_facility_id")),
        sa.ForeignKeyConstraint(
            ["staging_area_id"], ["staging_area.id"], name=op.f("fk_surge_movement_staging_area_id")
        ),
        sa.ForeignKeyConstraint(["surge_id"], ["surge.id"], name=op.f("fk_surge_movement_surge_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_surge_movement")),
    )
    op.create_index(op.f("ix_surge_movement_surge_id"), "surge_movement", ["surge_id"], unique=False)
    op.create_table(
        "ticket",
        sa.Column("code_hash", sa.Text(), nullable=False),
        sa.Column("purpose", sa.Text(), nullable=False),
        sa.Column("account_id", sa.Integer(), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("offered_secret", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["account_id"], ["account.id"], name=op.f("fk_ticket_account_id")),
        sa.PrimaryKeyConstraint("code_hash", name=op.f("pk_ticket")),
    )
    op.create_index(op.f("ix_ticket_account_id"), "ticket", ["account_id"], unique=False)
    op.create_table(
        "transport_detail",
        sa.Column("transport_id", sa.Text(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("patients", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("alerts", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("reasons", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("note", sa.Text(), nullable=True),
        sa.Column("scene_lat", sa.Double(), nullable=False),
        sa.Column("scene_lon", sa.Double(), nullable=False),
        sa.Column("lat", sa.Double(), nullable=False),
        sa.Column("lon", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_transport_detail_county_id")),
        sa.ForeignKeyConstraint(["transport_id"], ["transport.id"], name=op.f("fk_transport_detail_transport_id")),
        sa.PrimaryKeyConstraint("transport_id", name=op.f("pk_transport_detail")),
    )
    op.create_index(op.f("ix_transport_detail_at"), "transport_detail", ["at"], unique=False)
    op.create_table(
        "withdrawal",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("transport_id", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("unit", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_withdrawal_facility_id")),
        sa.ForeignKeyConstraint(["transport_id"], ["transport.id"], name=op.f("fk_withdrawal_transport_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_withdrawal")),
    )
    op.create_index(op.f("ix_withdrawal_facility_id_at"), "withdrawal", ["facility_id", "at"], unique=False)
    op.create_index(op.f("ix_withdrawal_transport_id"), "withdrawal", ["transport_id"], unique=False)
    op.create_table(
        "route_assignment",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), nullable=False),
        sa.Column("request_id", sa.Text(), nullable=False),
        sa.Column("facility_id", sa.Text(), nullable=False),
        sa.Column("rotation_id", sa.Integer(), nullable=True),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["facility_id"], ["facility.id"], name=op.f("fk_route_assignment_facility_id")),
        sa.ForeignKeyConstraint(["request_id"], ["route_request.id"], name=op.f("fk_route_assignment_request_id")),
        sa.ForeignKeyConstraint(["rotation_id"], ["county_order.id"], name=op.f("fk_route_assignment_rotation_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_route_assignment")),
    )
    op.create_index(op.f("ix_route_assignment_request_id"), "route_assignment", ["request_id"], unique=False)
    op.create_index(op.f("ix_route_assignment_rotation_id"), "route_assignment", ["rotation_id"], unique=False)
    op.create_table(
        "route_detail",
        sa.Column("request_id", sa.Text(), nullable=False),
        sa.Column("county_id", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("patients", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("note", sa.Text(), nullable=True),
        sa.Column("lat", sa.Double(), nullable=False),
        sa.Column("lon", sa.Double(), nullable=False),
        sa.Column("minutes", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("by_road", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(["county_id"], ["county.id"], name=op.f("fk_route_detail_county_id")),
        sa.ForeignKeyConstraint(["request_id"], ["route_request.id"], name=op.f("fk_route_detail_request_id")),
        sa.PrimaryKeyConstraint("request_id", name=op.f("pk_route_detail")),
    )
    op.create_index(op.f("ix_route_detail_at"), "route_detail", ["at"], unique=False)
