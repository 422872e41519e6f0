"""Firefox with the extension, for tests and benchmarks, cut off from every host but loopback."""

import json
import shutil
import socket
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from marionette_driver import Wait
from marionette_driver.addons import Addons
from marionette_driver.marionette import Marionette

from tools.browsers import EXTENSIONS

UUID = "00000000-0000-4000-8000-000000000001"


def find_firefox() -> str | None:
    return shutil.which("firefox-esr") or shutil.which("firefox")


@contextmanager
def firefox_with_extension(profile: Path) -> Iterator[Marionette]:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    preferences = {
        "marionette.port": port,
        "extensions.webextensions.uuids": json.dumps({"verifier@aicpm.invalid": UUID}),
        # No name resolves, so nothing but the loopback address can be reached.
        "network.dns.disabled": True,
        "network.trr.mode": 5,
        "extensions.webextOptionalPermissionPrompts": False,
        "network.proxy.type": 0,
        "network.captive-portal-service.enabled": False,
        "network.connectivity-service.enabled": False,
        "datareporting.policy.dataSubmissionEnabled": False,
        "toolkit.telemetry.enabled": False,
    }
    lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});\n" for k, v in preferences.items())
    (profile / "user.js").write_text("".join(lines))
    command = [
        find_firefox() or "firefox",
        "--headless",
        "--marionette",
        "--remote-allow-system-access",
    ]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        [*command, "--profile", str(profile)], stdout=quiet, stderr=quiet
    ) as process:
        try:
            driver = Marionette(port=port)
            driver.raise_for_port(timeout=90)
            driver.start_session()
            Addons(driver).install(str(EXTENSIONS / "firefox"), temp=True)
            own = driver.current_window_handle
            Wait(driver, timeout=30).until(lambda _: len(driver.window_handles) > 1)  # the welcome
            driver.switch_to_window(own)
            yield driver
            driver.delete_session()
        finally:
            process.terminate()


def stop_background(firefox: Marionette) -> None:
    """As the browser does when it is idle."""
    extension = "WebExtensionPolicy.getByID('verifier@aicpm.invalid').extension"
    with firefox.using_context("chrome"):
        firefox.execute_async_script(f"{extension}.terminateBackground().then(arguments[0])")
