import gc
import os

# Each core has a worker already, and BLAS's own threads would spin while they wait for one. numpy reads this on import.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# As the command line does. The records that the tests keep make each collection slow.
gc.set_threshold(200_000)
