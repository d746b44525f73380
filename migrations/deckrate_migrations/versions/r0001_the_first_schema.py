"""The first schema"""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

LABEL = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
SERIAL = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
MOMENT = sa.DateTime(timezone=True)
EDITED = sa.text("computed_revision != revision")
CURRENT = sa.column("is_current", sa.Boolean) == sa.true()


def upgrade() -> None:
    op.create_table(
        "bases",
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("parts", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("digest", name="pk_bases"),
    )
    op.create_table(
        "changes",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("position", SERIAL, nullable=True),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("subject", LABEL, nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("at", MOMENT, nullable=False),
        sa.Column("revision", sa.Integer(), nullable=True),
        sa.Column("results", sa.JSON(), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_changes"),
    )
    op.create_index(
        "ix_changes_placed",
        "changes",
        ["position"],
        unique=True,
        sqlite_where=sa.text("position IS NOT NULL"),
        postgresql_where=sa.text("position IS NOT NULL"),
    )
    op.create_index(
        "ix_changes_unplaced",
        "changes",
        ["id"],
        sqlite_where=sa.text("position IS NULL"),
        postgresql_where=sa.text("position IS NULL"),
    )

    op.create_table(
        "decks",
        sa.Column("id", LABEL, nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("changed_at", MOMENT, nullable=False),
        sa.Column("changed_by", sa.Text(), nullable=False),
        sa.Column("assumed", sa.Boolean(), nullable=False),
        sa.Column("length", sa.Double(), nullable=False),
        sa.Column("width", sa.Double(), nullable=False),
        sa.Column("words", sa.Text(), nullable=False),
        sa.Column("labels", sa.Text(), nullable=False),
        sa.Column("factor", sa.Double(), nullable=False),
        sa.Column("level", sa.Text(), nullable=True),
        sa.Column("vehicle", LABEL, nullable=True),
        sa.Column("partial", sa.Boolean(), nullable=False),
        sa.Column("posted", sa.Boolean(), nullable=False),
        sa.Column("posting_load", sa.Double(), nullable=True),
        sa.Column("unrated", sa.Text(), nullable=True),
        sa.Column("failure", sa.Text(), nullable=True),
        sa.Column("computed_revision", sa.Integer(), nullable=True),
        sa.Column("basis", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_decks"),
    )
    op.create_index("ix_decks_assumed", "decks", ["assumed"])
    op.create_index("ix_decks_basis", "decks", ["basis"])
    op.create_index("ix_decks_edited", "decks", ["id"], sqlite_where=EDITED, postgresql_where=EDITED)
    op.create_index("ix_decks_factor_id", "decks", ["factor", "id"])

    op.create_table(
        "jobs",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("run", SERIAL, nullable=False),
        sa.Column("deck", LABEL, nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("state", LABEL, nullable=False),
        sa.Column("since", sa.Double(), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("claims", sa.Integer(), nullable=False),
        sa.Column("published", sa.Double(), nullable=True),
        sa.Column("lease", sa.Double(), nullable=True),
        sa.Column("reused", sa.Boolean(), nullable=True),
        sa.Column("faults", sa.JSON(), nullable=True),
        sa.Column("replaced", sa.JSON(), nullable=True),
        sa.Column("answer", sa.JSON(), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_jobs"),
    )
    op.create_index("ix_jobs_state_run_deck", "jobs", ["state", "run", "deck"])

    op.create_table(
        "keys",
        sa.Column("id", LABEL, nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("role", sa.Text(), nullable=False),
        sa.Column("from_settings", sa.Boolean(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("created_by", sa.Text(), nullable=False),
        sa.Column("revoked_at", MOMENT, nullable=True),
        sa.Column("revoked_by", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_keys"),
        sa.UniqueConstraint("digest", name="uq_keys_digest"),
    )
    op.create_table(
        "latest",
        sa.Column("deck", LABEL, nullable=False),
        sa.Column("vehicle", LABEL, nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("run", SERIAL, nullable=False),
        sa.Column("result", SERIAL, nullable=True),
        sa.Column("fault", sa.JSON(), nullable=True),
        sa.PrimaryKeyConstraint("deck", "vehicle", name="pk_latest"),
    )
    op.create_table(
        "policies",
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("document", sa.JSON(), nullable=False),
        sa.Column("standing", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("digest", name="pk_policies"),
    )
    op.create_table(
        "ratings",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("result", SERIAL, nullable=False),
        sa.Column("place", sa.Integer(), nullable=False),
        sa.Column("is_current", sa.Boolean(), nullable=False),
        sa.Column("deck", LABEL, nullable=False),
        sa.Column("vehicle", LABEL, nullable=False),
        sa.Column("level", LABEL, nullable=False),
        sa.Column("method", sa.Text(), nullable=False),
        sa.Column("factor", sa.Double(), nullable=False),
        sa.Column("safe_weight", sa.Double(), nullable=True),
        sa.Column("posting_load", sa.Double(), nullable=True),
        sa.Column("fails_under_dead_load", sa.Boolean(), nullable=False),
        sa.Column("partial", sa.Boolean(), nullable=False),
        sa.Column("member", sa.Text(), nullable=False),
        sa.Column("effect", sa.Text(), nullable=False),
        sa.Column("check", sa.Text(), nullable=False),
        sa.Column("station", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_ratings"),
    )
    op.create_index("ix_ratings_deck_id", "ratings", ["deck", "id"])
    op.create_index("ix_ratings_result", "ratings", ["result"])
    op.create_index(
        "ix_ratings_worst", "ratings", ["factor", "id"], sqlite_where=CURRENT, postgresql_where=CURRENT
    )
    op.create_index(
        "ix_ratings_worst_of_level",
        "ratings",
        ["level", "factor", "id"],
        sqlite_where=CURRENT,
        postgresql_where=CURRENT,
    )
    op.create_index(
        "ix_ratings_worst_of_vehicle",
        "ratings",
        ["vehicle", "factor", "id"],
        sqlite_where=CURRENT,
        postgresql_where=CURRENT,
    )

    op.create_table(
        "replies",
        sa.Column("caller", LABEL, nullable=False),
        sa.Column("key", LABEL, nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("reply", sa.JSON(), nullable=True),
        sa.PrimaryKeyConstraint("caller", "key", name="pk_replies"),
    )
    op.create_index("ix_replies_created_at", "replies", ["created_at"])

    op.create_table(
        "results",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("deck", LABEL, nullable=False),
        sa.Column("deck_revision", sa.Integer(), nullable=False),
        sa.Column("vehicle", LABEL, nullable=False),
        sa.Column("vehicle_revision", sa.Integer(), nullable=False),
        sa.Column("policy", sa.Text(), nullable=False),
        sa.Column("solver_version", sa.Text(), nullable=False),
        sa.Column("run", SERIAL, nullable=False),
        sa.Column("computed_at", MOMENT, nullable=False),
        sa.Column("unrated", sa.Text(), nullable=True),
        sa.Column("assumed", sa.Boolean(), nullable=False),
        sa.Column("not_checked", sa.JSON(), nullable=False),
        sa.Column("details", sa.LargeBinary(), nullable=False),
        sa.Column("envelopes", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_results"),
        sa.UniqueConstraint(
            "deck",
            "deck_revision",
            "vehicle",
            "vehicle_revision",
            "policy",
            "solver_version",
            name="uq_results_key",
        ),
    )
    op.create_table(
        "schedules",
        sa.Column("id", LABEL, nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("document", sa.JSON(), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("next_at", MOMENT, nullable=False),
        sa.Column("changed_by", sa.Text(), nullable=False),
        sa.Column("last_run", LABEL, nullable=True),
        sa.Column("last_error", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_schedules"),
    )
    op.create_table(
        "vehicles",
        sa.Column("id", LABEL, nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("changed_at", MOMENT, nullable=False),
        sa.Column("changed_by", sa.Text(), nullable=False),
        sa.Column("library", sa.Boolean(), nullable=False),
        sa.Column("category", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_vehicles"),
    )
    op.create_table(
        "webhooks",
        sa.Column("id", LABEL, nullable=False),
        sa.Column("url", sa.Text(), nullable=False),
        sa.Column("secret", sa.Text(), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("created_by", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_webhooks"),
    )
    op.create_table(
        "deck_revisions",
        sa.Column("id", LABEL, nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("changed_at", MOMENT, nullable=False),
        sa.Column("changed_by", sa.Text(), nullable=False),
        sa.Column("document", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(["id"], ["decks.id"], name="fk_deck_revisions_id"),
        sa.PrimaryKeyConstraint("id", "revision", name="pk_deck_revisions"),
    )
    op.create_table(
        "deliveries",
        sa.Column("number", SERIAL, nullable=False),
        sa.Column("id", LABEL, nullable=False),
        sa.Column("webhook", LABEL, nullable=False),
        sa.Column("run", LABEL, nullable=False),
        sa.Column("body", sa.Text(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("due", sa.Double(), nullable=False),
        sa.Column("last_error", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["webhook"], ["webhooks.id"], name="fk_deliveries_webhook"),
        sa.PrimaryKeyConstraint("number", name="pk_deliveries"),
    )
    op.create_index("ix_deliveries_state", "deliveries", ["state"])
    op.create_index("ix_deliveries_webhook", "deliveries", ["webhook"])

    op.create_table(
        "runs",
        sa.Column("number", SERIAL, nullable=False),
        sa.Column("id", LABEL, nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("vehicles", sa.JSON(), nullable=False),
        sa.Column("policy", sa.Text(), nullable=False),
        sa.Column("permit", sa.JSON(), nullable=True),
        sa.Column("counts", sa.JSON(), nullable=True),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("created_by", sa.Text(), nullable=False),
        sa.Column("started_at", MOMENT, nullable=True),
        sa.Column("ended_at", MOMENT, nullable=True),
        sa.ForeignKeyConstraint(["policy"], ["policies.digest"], name="fk_runs_policy"),
        sa.PrimaryKeyConstraint("number", name="pk_runs"),
        sa.UniqueConstraint("id", name="uq_runs_id"),
    )
    op.create_index("ix_runs_status", "runs", ["status"])

    op.create_table(
        "vehicle_revisions",
        sa.Column("id", LABEL, nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("changed_at", MOMENT, nullable=False),
        sa.Column("changed_by", sa.Text(), nullable=False),
        sa.Column("document", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(["id"], ["vehicles.id"], name="fk_vehicle_revisions_id"),
        sa.PrimaryKeyConstraint("id", "revision", name="pk_vehicle_revisions"),
    )
