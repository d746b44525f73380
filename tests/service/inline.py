"""The job path without processes: the reconciler publishes to a list, and the test runs what is on it."""

from deckrate_worker.reconciler import Reconciler
from deckrate_worker.runner import Runner


class ListBroker:
    def __init__(self):
        self.messages = []

    def publish(self, kind, jobs):
        self.messages += jobs

    def depth(self, kind):
        return len(self.messages)


def work_off(database, settings):
    broker, runner = ListBroker(), Runner(database, settings)
    reconciler = Reconciler(database, settings, broker)
    reconciler.dispatch()
    while broker.messages:
        while broker.messages:
            runner.run_job(broker.messages.pop(0))
        reconciler.dispatch()
