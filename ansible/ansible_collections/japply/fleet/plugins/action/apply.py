"""The controller's half of the task: sends the manifests, and the archive only to a host that lacks it."""
import base64
import io
import json
import os
import re
import tarfile
from typing import Any, Dict, Optional

from ansible.errors import AnsibleActionFail
from ansible.module_utils.common.json import AnsibleJSONEncoder
from ansible.plugins.action import ActionBase

Values = Dict[str, Any]


def packed(folder: str) -> str:
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:gz", dereference=True) as archive:
        archive.add(folder, ".", filter=lambda entry: None if os.path.basename(entry.name) == ".git" else entry)
    return base64.b64encode(buffer.getvalue()).decode()


class ActionModule(ActionBase):
    TRANSFERS_FILES = True

    def run(self, tmp: Optional[str] = None, task_vars: Optional[Values] = None) -> Values:
        super().run(tmp, task_vars)
        args = dict(self._task.args)
        if "src" not in args or "archive" not in args:
            raise AnsibleActionFail("src and archive are required")
        folder = self._find_needle("files", args["src"])
        archive = self._find_needle("files", args["archive"])
        release = re.fullmatch(r"(japply-.+)-linux-\w+\.tar\.gz", os.path.basename(archive))
        if not os.path.isdir(folder) or not release:
            raise AnsibleActionFail("src must be a folder, and archive a japply-VERSION-linux-ARCH.tar.gz")

        # As one opaque value, Ansible keeps it out of logs without blanking each parameter's text in the diffs.
        params = json.dumps(args.pop("params", None) or {}, cls=AnsibleJSONEncoder, vault_to_text=True)
        args.update(src=os.path.basename(os.path.normpath(folder)), archive=release.group(1),
                    payload=json.dumps({"params": params, "manifests": packed(folder)}))
        try:
            result = self._execute_module(module_args=args, task_vars=task_vars)
            if result.get("needs_archive"):
                copy = self._connection._shell.join_path(self._connection._shell.tmpdir, "japply.tar.gz")
                self._transfer_file(archive, copy)
                self._fixup_perms2((self._connection._shell.tmpdir, copy))
                result = self._execute_module(module_args=dict(args, uploaded=copy), task_vars=task_vars)
            return result
        finally:
            self._remove_tmp_path(self._connection._shell.tmpdir)
