"""The owner's rating policy, as the server's settings name it."""

from deckrate.files.documents import read_model
from deckrate.model.base import Model
from deckrate.store.settings import Settings


class Policy(Model):
    pass


def server_policy(settings: Settings) -> Policy | None:
    return read_model(settings.policy_file, Policy) if settings.policy_file else None
