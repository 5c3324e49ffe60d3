"""LPT as a program for `--command`."""

import json
import sys

for line in sys.stdin:
    instance = json.loads(line)
    loads, jobs = instance["ready"], instance["jobs"]
    machines = [0] * len(jobs)
    for job in sorted(range(len(jobs)), key=lambda job: -jobs[job]):
        least = loads.index(min(loads))
        loads[least] += jobs[job]
        machines[job] = least + 1
    print(json.dumps(machines), flush=True)
