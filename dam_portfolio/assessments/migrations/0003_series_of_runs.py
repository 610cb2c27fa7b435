"""Lets runs share results. Each run that is stored already becomes the full run of a series of its own."""

import io
from typing import Any
from uuid import uuid4

import django.db.models.deletion
import numpy as np
from django.core.management.color import no_style
from django.db import migrations, models

_RANKINGS = (
    *("life-loss", "cost-per-life-saved", "failure-probability", "economic-risk"),
    *("benefit-cost", "combined", "equity-weighted"),
)
_RANK_FIELDS = [f"rank_by_{ranking.replace('-', '_')}" for ranking in _RANKINGS]


def make_series(apps: Any, schema_editor: Any) -> None:
    """A series takes its run's primary key, so that results and parts point to it as they are."""
    connection = schema_editor.connection
    runs, series = (apps.get_model("assessments", name) for name in ("Run", "Series"))
    for run in runs.objects.using(connection.alias):
        rows = np.array(run.results.values_list("dam_id", *_RANK_FIELDS), dtype=np.int64).reshape(-1, 8)
        orders: Any = {by: rows[np.argsort(rows[:, place]), 0] for place, by in enumerate(_RANKINGS, 1)}
        np.savez(stream := io.BytesIO(), **orders)
        run.series = series.objects.using(connection.alias).create(
            pk=run.pk, jurisdiction_id=run.jurisdiction_id, ranks=stream.getvalue()
        )
        for pk in list(run.parts.order_by("number").values_list("pk", flat=True)):
            run.part_keys.append(uuid4().hex)
            run.parts.filter(pk=pk).update(key=run.part_keys[-1])
        run.save()
    for sql in connection.ops.sequence_reset_sql(no_style(), [series]):
        schema_editor.execute(sql)
    # PostgreSQL alters no table whose foreign keys wait to be checked.
    if connection.vendor == "postgresql":
        connection.check_constraints()


def store_archives_as_they_are(apps: Any, schema_editor: Any) -> None:
    """PostgreSQL would spend seconds on each run trying to compress what is packed already."""
    if schema_editor.connection.vendor == "postgresql":
        for name in ("Series", "RunPart", "PartSummary", "RunShare"):
            meta = apps.get_model("assessments", name)._meta
            for field in meta.fields:
                if isinstance(field, models.BinaryField):
                    schema_editor.execute(f"ALTER TABLE {meta.db_table} ALTER {field.column} SET STORAGE EXTERNAL")


def _key() -> tuple[str, Any]:
    return "id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")


def _link(to: str, related_name: str, **options: Any) -> Any:
    return models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name=related_name, to=to, **options)


def _series(related_name: str, **options: Any) -> Any:
    return _link("assessments.series", related_name, db_index=False, **options)


class Migration(migrations.Migration):
    dependencies = [("assessments", "0002_kinds_of_job")]

    operations = [
        migrations.CreateModel(
            "Series",
            [
                _key(),
                ("jurisdiction", _link("accounts.jurisdiction", "+")),
                ("ranks", models.BinaryField(default=bytes, help_text="Of the full run.")),
            ],
        ),
        migrations.AddField("run", "series", _series("runs", null=True)),
        migrations.AddField(
            "run",
            "step",
            models.PositiveIntegerField(default=0, help_text="0 for a full run, and one more for each that amends it."),
        ),
        migrations.AddField(
            "run", "part_keys", models.JSONField(default=list, help_text="Of its parts, in order of their dams' ids.")
        ),
        migrations.AddField("run", "share_count", models.PositiveIntegerField(default=0)),
        migrations.AddField(
            "run",
            "reranked",
            models.BinaryField(default=bytes, help_text="The ranks of the dams that differ from the full run's."),
        ),
        migrations.AddField(
            "runpart",
            "key",
            models.CharField(
                max_length=32, default="", help_text="Random, so that it can also name the part in a cache."
            ),
            preserve_default=False,
        ),
        migrations.RunPython(make_series),
        migrations.AlterField("run", "series", _series("runs")),
        migrations.AddConstraint("run", models.UniqueConstraint(fields=("series", "step"), name="one_run_a_step")),
        migrations.AlterModelOptions("runpart", {}),
        migrations.RemoveConstraint("runpart", "unique_run_part"),
        migrations.RemoveField("runpart", "number"),
        migrations.RenameField("runpart", "run", "series"),
        migrations.AlterField("runpart", "series", _series("parts")),
        migrations.AddConstraint("runpart", models.UniqueConstraint(fields=("series", "key"), name="unique_part_key")),
        migrations.RemoveConstraint("result", "one_result_per_dam"),
        *(migrations.RemoveField("result", name) for name in ("position", *_RANK_FIELDS)),
        migrations.RenameField("result", "run", "series"),
        migrations.AlterField("result", "series", _series("+")),
        migrations.AlterField(
            "result", "part", models.PositiveIntegerField(help_text="A place among the run's parts.")
        ),
        migrations.AddField("result", "since", models.PositiveIntegerField(default=0)),
        migrations.AddField("result", "until", models.PositiveIntegerField(null=True)),
        migrations.AddConstraint(
            "result", models.UniqueConstraint(fields=("series", "dam", "since"), name="one_result_a_step")
        ),
        migrations.AddIndex(
            "result",
            models.Index(fields=["series", "until"], condition=models.Q(until__isnull=False), name="replaced_results"),
        ),
        migrations.CreateModel(
            "PartSummary",
            [
                _key(),
                ("series", _series("summaries")),
                ("key", models.CharField(max_length=32)),
                ("lines", models.BinaryField()),
                ("digest", models.BinaryField()),
            ],
            {"constraints": [models.UniqueConstraint(fields=("series", "key"), name="unique_summary_key")]},
        ),
        migrations.CreateModel(
            "RunShare",
            [
                _key(),
                ("run", _link("assessments.run", "shares", db_index=False)),
                ("number", models.PositiveIntegerField()),
                ("inputs", models.BinaryField(help_text="Empty if the process that began the run does it all.")),
            ],
            {"constraints": [models.UniqueConstraint(fields=("run", "number"), name="unique_run_share")]},
        ),
        migrations.CreateModel(
            "DamChange",
            [
                _key(),
                ("jurisdiction", _link("accounts.jurisdiction", "+")),
                ("revision", models.PositiveBigIntegerField()),
                ("dam_ids", models.JSONField()),
            ],
        ),
        migrations.RunPython(store_archives_as_they_are),
    ]
