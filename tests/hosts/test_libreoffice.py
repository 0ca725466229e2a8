"""The Writer extension in a real, headless LibreOffice: the menu's command, and the comments that it leaves."""
import shutil
import zipfile

from office import Office, elements, properties
from support import RFAUDIT, STATED, TESTDATA, ScratchCase

ANNOTATION = "com.sun.star.text.textfield.Annotation"
PARAGRAPH_BREAK = 0
DROP_DOWN = (b'<field:fieldmark text:name="result" field:type="vnd.oasis.opendocument.field.FORMDROPDOWN">'
             b'<field:param field:name="Dropdown_ListEntry" field:value="1.255"/>'
             b'<field:param field:name="Dropdown_ListEntry" field:value="0.955"/>'
             b'<field:param field:name="Dropdown_Selected" field:value="1"/></field:fieldmark>')
MENU = "/org.openoffice.Office.Addons/AddonUI/OfficeMenuBarMerging/rfaudit.writer/tools"


def comments(document, containing=""):
    fields = elements(document.TextFields)
    return [each for each in fields if each.supportsService(ANNOTATION) and containing in each.Content]


def find(document, text):
    search = document.createSearchDescriptor()
    search.SearchString = text
    return document.findFirst(search)


def text_before(comment):
    cursor = comment.Anchor.Text.createTextCursorByRange(comment.Anchor.Start)
    cursor.gotoStartOfParagraph(True)
    return cursor.String


def equation(power, density):
    """With a gain of 1.585 at 20 cm, the density is the power over 3171.3."""
    return f"At 2437 MHz, S = {power} × 1.585 / (4π × 20²) = {density} mW/cm²."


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

    def typed(self, *paragraphs):
        """A new document, never saved."""
        document = self.office.service("frame.Desktop").loadComponentFromURL("private:factory/swriter", "_blank", 0, ())
        self.addCleanup(document.close, True)
        for paragraph in ["RF exposure evaluation (MPE), 47 CFR 1.1310", *paragraphs, "The device complies."]:
            document.Text.insertString(document.Text.End, paragraph, False)
            document.Text.insertControlCharacter(document.Text.End, PARAGRAPH_BREAK, False)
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

    def test_two_findings_on_one_number_are_both_marked(self):
        document = self.typed(equation(3981, "0.955"))  # 1.255, and so over the limit too
        for _ in range(2):
            self.assertIn("conclusion does not hold", self.audit(document))
            self.assertEqual([each.Anchor.String for each in comments(document, "error[")], ["0.955"] * 2)

    def test_of_two_equal_numbers_the_wrong_one_is_marked(self):
        right, wrong = equation(100, "0.0315"), equation(200, "0.0315")
        for first, second, before in [(wrong, right, 0), (right, wrong, 1)]:
            document = self.typed(f"\U0001F4E1 {first} {second}")
            self.audit(document)
            [comment] = comments(document, "error[")
            self.assertEqual((comment.Anchor.String, text_before(comment).count("0.0315")), ("0.0315", before))

    def test_a_hidden_section_is_not_audited_and_moves_no_comment(self):
        slip = equation(200, "0.0315")
        document = self.typed(slip, equation(100, "0.0315"))
        section = document.createInstance("com.sun.star.text.TextSection")
        document.Text.insertTextContent(find(document, slip), section, True)
        self.assertIn("wrong: 1", self.audit(document))
        section.IsVisible = False
        self.assertIn("consistent", self.audit(document))
        self.assertEqual(comments(document, "error["), [])

        document.Text.insertString(document.Text.End, slip, False)
        self.audit(document)
        [comment] = comments(document, "error[")
        self.assertEqual((comment.Anchor.String, comment.Anchor.TextSection), ("0.0315", None))

    def test_a_number_that_writer_holds_in_a_form_field_is_marked_by_its_paragraph(self):
        path = self.scratch / "form.odt"
        self.typed(equation(3981, "RESULT")).storeToURL(path.as_uri(), ())
        with zipfile.ZipFile(path) as package:
            parts = {name: package.read(name) for name in package.namelist()}
        with zipfile.ZipFile(path, "w") as package:
            for name, content in parts.items():
                package.writestr(name, content.replace(b"RESULT", DROP_DOWN))
        document = self.office.open(path)
        self.addCleanup(document.close, True)
        self.assertIn("conclusion does not hold", self.audit(document))
        for comment in comments(document, "error["):
            self.assertIn("At 2437 MHz", comment.Anchor.Start.TextParagraph.String)
        self.assertEqual(len(comments(document, "error[")), 2)

    def test_a_number_in_a_frame_is_marked_there(self):
        document = self.typed(equation(100, "0.0315"))
        frame = document.createInstance("com.sun.star.text.TextFrame")
        document.Text.insertTextContent(find(document, "At 2437").Start, frame, False)
        frame.String = equation(200, "0.0315")
        self.audit(document)
        [comment] = comments(document, "error[")
        self.assertEqual((comment.Anchor.String, comment.Anchor.TextFrame.Name), ("0.0315", frame.Name))

    def test_a_document_with_a_password_is_audited_once_it_is_open(self):
        path = self.scratch / "locked.odt"
        self.typed(equation(200, "0.0315")).storeToURL(path.as_uri(), properties(Password="key"))
        document = self.office.open(path, Password="key")
        self.addCleanup(document.close, True)
        self.assertIn("wrong: 1", self.audit(document))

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
