"""Kernels that are this very Python, whatever else is registered on the machine."""

from pathlib import Path
from typing import Any

from ipykernel.kernelspec import RESOURCES, get_kernel_dict
from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbformat import NotebookNode

QUIET = ["--IPKernelApp.log_level=ERROR", "--HistoryManager.hist_file=:memory:"]


class OwnKernel(KernelSpecManager):
    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        if kernel_name.lower() == NATIVE_KERNEL_NAME:
            return KernelSpec(resource_dir=str(RESOURCES), **get_kernel_dict())
        return super().get_kernel_spec(kernel_name)


class OwnManager(AsyncKernelManager):
    def __init__(self, **options: Any) -> None:
        own = {"kernel_name": NATIVE_KERNEL_NAME, "kernel_spec_manager": OwnKernel()}
        super().__init__(**options | own)


def execute(notebook: NotebookNode, folder: Path) -> None:
    """Run a notebook in a folder, and put its outputs into it."""
    NotebookClient(
        notebook,
        kernel_manager_class=OwnManager,
        extra_arguments=QUIET,
        timeout=600,
        record_timing=False,
        resources={"metadata": {"path": str(folder)}},
    ).execute()
