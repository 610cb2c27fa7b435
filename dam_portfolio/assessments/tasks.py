from dam_portfolio.assessments.jobs import run_job
from dam_portfolio.celery import app

recalculate = app.task(name="dam_portfolio.recalculate")(run_job)
