"""The Writer extension in a real, headless LibreOffice: the menu's command, and the comments that it leaves."""
import shutil

from office import Office, elements
from support import RFAUDIT, STATED, TESTDATA, ScratchCase

ANNOTATION = "com.sun.star.text.textfield.Annotation"
PARAGRAPH_BREAK = 0
MENU = "/org.openoffice.Office.Addons/AddonUI/OfficeMenuBarMerging/rfaudit.writer/tools"


def comments(document, containing=""):
    fields = elements(document.TextFields)
    return [each for each in fields if each.supportsService(ANNOTATION) and containing in each.Content]


def find(document, text):
    search = document.createSearchDescriptor()
    search.SearchString = text
    return document.findFirst(search)


class Extension(ScratchCase):
    @classmethod
    def setUpClass(cls):
        cls.office = Office()
        cls.addClassCleanup(cls.office.close)

    def setUp(self):
        super().setUp()
        self.office.command.unlink(missing_ok=True)
        self.office.command.symlink_to(RFAUDIT)

    def open(self, name, **properties):
        shutil.copy(TESTDATA / name, self.scratch)
        document = self.office.open(self.scratch / name, **properties)
        self.addCleanup(document.close, True)
        return document

    def audit(self, document):
        """Sends the command that the menu item holds, and returns the summary."""
        return self.office.dispatch(document, self.office.setting(f"{MENU}/MenuItems/audit").URL).Result

    def assert_slip_is_marked(self, document, cell):
        [comment] = comments(document, "error[")
        self.assert_shows_the_slip(comment.Content)
        self.assertEqual((comment.Author, comment.Anchor.String), ("rfaudit", STATED))
        self.assertEqual(comment.Anchor.Cell and comment.Anchor.Cell.CellName, cell)
        return comment

    def test_the_command_is_in_writers_tools_menu(self):
        self.assertEqual(self.office.setting(f"{MENU}/MenuItems/audit").Title, "Audit RF exposure")
        menus = self.office.service("ui.ModuleUIConfigurationManagerSupplier").getUIConfigurationManager(
            self.office.setting(MENU).MergeContext).getSettings("private:resource/menubar/menubar", False)
        for command in self.office.setting(MENU).MergePoint.split("\\"):
            items = ({field.Name: field.Value for field in item} for item in menus)
            [item] = [item for item in items if item.get("CommandURL") == command]
            menus = item.get("ItemDescriptorContainer")

    def test_the_wrong_number_gets_a_comment_and_the_file_is_untouched(self):
        document = self.open("sensor-mpe.docx")
        cell, text = find(document, STATED).Cell.CellName, document.Text.String
        self.assertIn("wrong: 1", self.audit(document))
        self.assert_slip_is_marked(document, cell)
        self.assertEqual(document.Text.String, text)
        self.assertEqual((self.scratch / "sensor-mpe.docx").read_bytes(), (TESTDATA / "sensor-mpe.docx").read_bytes())
        document.UndoManager.undo()
        self.assertEqual(comments(document), [])

    def test_a_rerun_replaces_its_own_comments_only(self):
        document = self.open("sensor-mpe.docx")
        cell = find(document, STATED).Cell
        theirs = document.createInstance(ANNOTATION)
        theirs.Author, theirs.Content = "reviewer", "ask about the antenna"
        document.Text.insertTextContent(document.Text.End, theirs, False)
        self.audit(document)
        self.audit(document)
        self.assert_slip_is_marked(document, cell.CellName)

        number = comments(document, "error[")[0].Anchor
        number.Text.createTextCursorByRange(number).String = "0.0112"
        self.assertIn("consistent", self.audit(document))
        self.assertEqual(comments(document, "error["), [])
        self.assertEqual(len(comments(document, "ask about the antenna")), 1)

    def test_the_same_number_elsewhere_is_not_marked(self):
        document = self.open("sensor-mpe.docx")
        cell = find(document, STATED).Cell.CellName
        for place in [find(document, "1 General information").Start, document.Text.End]:
            cursor = document.Text.createTextCursorByRange(place)
            document.Text.insertControlCharacter(cursor, PARAGRAPH_BREAK, False)
            document.Text.insertString(cursor, STATED, False)
            document.Text.insertControlCharacter(cursor, PARAGRAPH_BREAK, False)
        self.audit(document)
        self.assert_slip_is_marked(document, cell)

    def test_tracked_changes_count_as_accepted_and_gain_no_entry(self):
        document = self.open("sensor-mpe.docx")
        find(document, STATED).String = "0.0112"
        document.RecordChanges = True
        number = find(document, "0.0112")
        cell = number.Cell.CellName
        number.String = STATED
        changes = len(list(elements(document.Redlines)))
        self.audit(document)
        self.assert_slip_is_marked(document, cell)
        self.assertEqual((document.RecordChanges, len(list(elements(document.Redlines)))), (True, changes))

    def test_a_number_inside_a_line_is_marked_alone(self):
        document = self.open("sensor-mpe.txt", FilterName="Text (encoded)", FilterOptions="UTF8")
        self.audit(document)
        self.assert_slip_is_marked(document, None)

    def test_sound_reports_and_other_documents_get_no_error(self):
        for name, summary in [("gateway-mpe.docx", "consistent"), ("cover-letter.txt", "No RF exposure calculation")]:
            document = self.open(name)
            self.assertIn(summary, self.audit(document))
            self.assertEqual(comments(document, "error["), [])

    def test_a_read_only_document_gets_its_findings_in_the_summary(self):
        document = self.open("sensor-mpe.docx", ReadOnly=True)
        self.assert_shows_the_slip(self.audit(document))
        self.assertEqual(comments(document), [])

    def test_without_rfaudit_it_says_so_and_keeps_the_comments(self):
        document = self.open("sensor-mpe.docx")
        self.audit(document)
        self.office.command.unlink()
        self.assertIn("rfaudit is not installed", self.audit(document))
        self.assertEqual(len(comments(document, "error[")), 1)
