"""A real LibreOffice with the extension installed in a profile of its own, driven through UNO."""
import os
import signal
import subprocess
import tempfile
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

from support import BUILD, environment, wait_for


def elements(container):
    enumeration = container.createEnumeration()
    while enumeration.hasMoreElements():
        yield enumeration.nextElement()


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Office:
    def __init__(self, mode="--headless"):
        self.folder = tempfile.TemporaryDirectory(prefix="rfaudit-office-")
        home = Path(self.folder.name)
        self.command = home / "rfaudit"  # tests make and remove this link
        # LibreOffice takes the first python3 on PATH for its own.
        variables = environment(HOME=home, TMPDIR=home, RFAUDIT_COMMAND=self.command, PATH="/usr/bin:/bin")
        profile = f"-env:UserInstallation={(home / 'profile').as_uri()}"
        # unopkg lets root install only for all users, and that is redirected into this folder.
        shared = [f"-env:UNO_SHARED_PACKAGES_CACHE={(home / 'shared').as_uri()}"]
        scope = ["--shared"] if os.geteuid() == 0 else []
        subprocess.run(["unopkg", "add", *scope, profile, *shared, BUILD / "rfaudit.oxt"], env=variables, check=True)
        self.address = f"pipe,name={home.name};urp;"
        self.process = subprocess.Popen(["soffice", mode, "--norestore", profile, *shared, f"--accept={self.address}"],
                                        env=variables, start_new_session=True)
        try:
            self.context = wait_for(self.connect, "LibreOffice to start")
        except BaseException:
            self.close()
            raise

    def connect(self):
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
        try:
            return resolver.resolve(f"uno:{self.address}StarOffice.ComponentContext")
        except NoConnectException:
            return None

    def close(self):
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        self.folder.cleanup()

    def service(self, name):
        return self.context.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", self.context)

    def open(self, path, **values):
        return self.service("frame.Desktop").loadComponentFromURL(path.as_uri(), "_blank", 0, properties(**values))

    def setting(self, path):
        return self.service("configuration.ConfigurationProvider").createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationAccess", (PropertyValue(Name="nodepath", Value=path),))

    def dispatch(self, document, command):
        frame = document.CurrentController.Frame
        return self.service("frame.DispatchHelper").executeDispatch(frame, command, "", 0, ())
