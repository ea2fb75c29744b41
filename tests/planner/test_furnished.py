from django.apps import apps

from tests.planner.furnished import furnish


def test_each_team_adds_a_row_to_every_table(db):
    """A new model fails this until it is furnished, so that backups and access are tried on it."""
    models = [
        model
        for app in ("teams", "runs", "wards", "centres", "boards", "links")
        for model in apps.get_app_config(app).get_models()
        if model.__name__ != "Worker"
    ]
    for domain in ("one.example.org", "two.example.org"):
        before = {model: model.objects.count() for model in models}
        furnish(domain)
        assert [model for model in models if model.objects.count() == before[model]] == []
