"""Lets the Java tests drive Jupyter's own client against the twiddle kernel.

relay.py NOTEBOOK  executes a notebook, and prints it with its outputs.
relay.py           answers each line of input, a JSON array of a function below and its arguments, with a line of JSON.
"""
import json
import sys

import nbformat
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

PATIENCE = 240


def outputs_of(request):
    while True:
        message = client.get_iopub_msg(timeout=PATIENCE)
        if message["parent_header"].get("msg_id") != request:
            continue
        if message["content"].get("execution_state") == "idle":
            return
        if message["msg_type"] not in ("status", "execute_input"):
            yield message["content"]


def reply_to(request):
    while True:
        message = client.get_shell_msg(timeout=PATIENCE)
        if message["parent_header"].get("msg_id") == request:
            return message["content"]


def finish(request):
    return {"outputs": list(outputs_of(request)), **reply_to(request)}


def execute(*cells):
    """Sends all the cells at once, as Run All does."""
    return [finish(request) for request in [client.execute(cell) for cell in cells]]


def interrupt(cell):
    """Interrupts the cell as soon as it has printed something."""
    request = client.execute(cell)
    next(outputs_of(request))
    manager.interrupt_kernel()
    return finish(request)


def ask(question, *arguments):
    return reply_to(getattr(client, question)(*arguments))


def shut_down():
    """The kernel's exit status."""
    client.shutdown()
    return manager.provisioner.process.wait(PATIENCE)


if len(sys.argv) > 1:
    notebook = nbformat.read(sys.argv[1], as_version=4)
    nbformat.write(NotebookClient(notebook, timeout=PATIENCE, startup_timeout=PATIENCE).execute(), sys.stdout)
else:
    manager, client = start_new_kernel(kernel_name="twiddle", startup_timeout=PATIENCE)
    for line in sys.stdin:
        name, *rest = json.loads(line)
        print(json.dumps(globals()[name](*rest)), flush=True)
