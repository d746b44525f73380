"""The owner's rating policy, as the server's settings name it."""

from deckrate.files.documents import read_model
from deckrate.model.policy import Policy
from deckrate.store.settings import Settings


def server_policy(settings: Settings) -> Policy | None:
    return read_model(settings.policy_file, Policy) if settings.policy_file else None
