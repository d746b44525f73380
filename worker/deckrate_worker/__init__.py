"""What runs jobs: the Celery worker and the local pool, and the reconciler that feeds them."""
