import json


def charts_of(app):
    """The figures on an `AppTest` page, as JSON text."""
    return [json.loads(chart.proto.json)["figure"] for chart in app.get("bidi_component")]
