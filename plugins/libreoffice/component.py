"""The extension's entry point: LibreOffice sends the menu's command, "rfaudit:audit", to this protocol handler."""
from __future__ import annotations

from typing import Any

import uno
import unohelper
from com.sun.star.frame import XDispatchProvider, XNotifyingDispatch
from com.sun.star.lang import XInitialization
from com.sun.star.uno import Exception as UnoException

from rfaudit_command import CommandError
from rfaudit_writer.review import review

COMMAND = "rfaudit:audit"
TITLE = "Audit RF exposure"


class Handler(unohelper.Base, XInitialization, XDispatchProvider, XNotifyingDispatch):
    """The menu gets its summary in a message box; a macro gets it as the result of executeDispatch()."""

    def __init__(self, context: Any) -> None:
        self.frame: Any = None

    def initialize(self, arguments: tuple[Any, ...]) -> None:
        self.frame = arguments[0]

    def queryDispatch(self, url: Any, target: str, flags: int) -> Handler | None:
        return self if url.Complete == COMMAND else None

    def queryDispatches(self, requests: tuple[Any, ...]) -> tuple[Handler | None, ...]:
        return tuple(self.queryDispatch(each.FeatureURL, each.FrameName, each.SearchFlags) for each in requests)

    def addStatusListener(self, listener: Any, url: Any) -> None:
        event = uno.createUnoStruct("com.sun.star.frame.FeatureStateEvent", Source=self, FeatureURL=url,
                                    FeatureDescriptor="", IsEnabled=True, Requery=False, State=None)
        listener.statusChanged(event)

    def removeStatusListener(self, listener: Any, url: Any) -> None:
        """The command is always enabled, so no listener is kept."""

    def dispatch(self, url: Any, arguments: tuple[Any, ...]) -> None:
        succeeded, message = self.audit()
        window = self.frame.ContainerWindow
        kind = uno.Enum("com.sun.star.awt.MessageBoxType", "INFOBOX" if succeeded else "ERRORBOX")
        buttons = uno.getConstantByName("com.sun.star.awt.MessageBoxButtons.BUTTONS_OK")
        box = window.Toolkit.createMessageBox(window, kind, buttons, TITLE, message)
        box.execute()
        box.dispose()

    def dispatchWithNotification(self, url: Any, arguments: tuple[Any, ...], listener: Any) -> None:
        succeeded, message = self.audit()
        if listener is not None:
            name = "com.sun.star.frame.DispatchResultState." + ("SUCCESS" if succeeded else "FAILURE")
            event = uno.createUnoStruct("com.sun.star.frame.DispatchResultEvent", Source=self,
                                        State=uno.getConstantByName(name), Result=message)
            listener.dispatchFinished(event)

    def audit(self) -> tuple[bool, str]:
        document = self.frame.Controller.Model
        if document is None or not document.supportsService("com.sun.star.text.TextDocument"):
            return False, "Open the report in Writer first."
        try:
            return True, review(document)
        except CommandError as error:
            return False, str(error)
        except (OSError, UnoException) as error:
            return False, f"The audit could not be finished: {error}"


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Handler, "rfaudit.writer.Handler", ("com.sun.star.frame.ProtocolHandler",))
