import base64
import builtins
import io
import re

import pytest
from markupsafe import Markup
from PIL import Image
from pypdf import PdfReader

import rcbatch
from rcbatch.engine.workers import Workers
from rcbatch.model.project import ReportSettings
from rcbatch.report.document import assemble
from rcbatch.report.fonts import flattened
from rcbatch.report.language import Language
from rcbatch.report.parts import Block
from tests.projects import F_CD, ROOT, column, one, one_beam

SMALL = one(column(), {"N_Ed": 500, "M_Ed": 50}, length=3000)


def rendered(path, out, **options):
    rcbatch.run(path, out, **options)
    pdf = PdfReader(out / "report.pdf")
    return pdf, [re.sub(r"\s+", " ", page.extract_text()) for page in pdf.pages]


@pytest.mark.parametrize(
    ("language", "page", "figure"), [("en", "Page {} of {}", "19.83"), ("it", "Pagina {} di {}", "19,83")]
)
def test_pages_chapters_and_contents_agree(write, tmp_path, monkeypatch, language, page, figure):
    for limit in ("_PART_COST", "_FIRST_PART_COST"):  # so that a small report comes in parts, as a large one does
        monkeypatch.setattr(f"rcbatch.report.document.{limit}", 1400)
    keys = {"concrete": "C35/45", "report": {"language": language, "detail": "summary"}}
    pdf, pages = rendered(write(**keys, **SMALL), tmp_path / "out", jobs=1)
    assert all(page.format(i, len(pages)) in text for i, text in enumerate(pages[1:], 2))
    assert figure in " ".join(pages) and not re.search(r"\bnan\b|\{", " ".join(pages))
    chapters = [item for item in pdf.outline if not isinstance(item, list)]
    assert len(chapters) == 7
    for chapter in chapters:
        number = pdf.get_destination_page_number(chapter)
        assert chapter.title in pages[number] and f"{chapter.title} {number + 1}" in pages[1]


@pytest.mark.parametrize("path", sorted((ROOT / "configs" / "studies").glob("*.yaml")), ids=lambda path: path.stem)
def test_each_study_is_reported(path, tmp_path):
    assert "change no member's verdict" in " ".join(rendered(path, tmp_path)[1])
    assert list((tmp_path / "studies").glob("*.parquet"))


def test_hard_cases_and_hostile_names(write, tmp_path):
    name, plain = "<b>$x^{$</b> {{1+1}}", {"shape": "rectangle", "b": 300, "h": 500}
    members = [
        {"id": name, "type": "beam", "section": name, "loads": [{"N_Ed": 150 * F_CD * 1.0001, "V_Ed": 1}]},
        {"id": "torn", "section": "plain", "loads": [{"N_Ed": -1}, {"N_Ed": -1, "limit_state": "QP"}]},
        {"id": "layers", "section": "layers", "length": 9000, "loads": [{"N_Ed": 900, "My_Ed": 1, "Vx_Ed": 1}]},
        {"id": "idle", "section": "S"},
    ]
    sections = {name: plain, "plain": plain, "layers": plain | {"bars": [{"depth": 450, "area": 900}]}, "S": column()}
    keys = {"seismic": {"ductility_class": "A"}, "report": {"detail": "full"}, "materials": {name: "C25/30"}}
    text = " ".join(rendered(write(concrete=name, sections=sections, members=members, **keys), tmp_path / "out")[1])
    assert name in text and "1.01 FAIL" in text and "1.00 FAIL" not in text


def test_templates_can_be_replaced_and_fetch_nothing_else(write, tmp_path):
    picture = io.BytesIO()
    Image.new("RGB", (9, 9), "red").save(picture, "png")
    (tmp_path / "own").mkdir()
    for path in ("logo.png", "secret.png"):
        (tmp_path / path).write_bytes(picture.getvalue())
    inline = base64.b64encode(picture.getvalue()).decode()
    closing = f'<p>Our own words</p><img src="../secret.png"><img src="{(tmp_path / "secret.png").as_uri()}">'
    (tmp_path / "own" / "closing.html").write_text(closing)
    (tmp_path / "own" / "custom.css").write_text('h1::after { content: " (draft)" }')
    report = {"templates": "own", "logo": "logo.png", "detail": "summary"}
    pdf, pages = rendered(write(report=report, **SMALL), tmp_path / "out")
    assert "Our own words" in pages[-1] and "(draft)" in pages[2]
    assert [len(page.images) for page in (pdf.pages[0], pdf.pages[-1])] == [1, 0]
    (tmp_path / "own" / "closing.html").write_text(f'<img src="data:image/png;base64,{inline}">{{% if %}}')
    with pytest.warns(UserWarning, match=r"closing\.html:1"):
        rcbatch.run(tmp_path / "project.yaml", tmp_path / "out")


def test_a_date_appears_only_when_given(write, tmp_path, monkeypatch):
    path = write(report={"detail": "summary"}, **one_beam(column(), {"M_Ed": 5}))
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    assert "Date" not in rendered(path, tmp_path / "a")[1][0]
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert "1970-01-02" in rendered(path, tmp_path / "b")[1][0]


def test_without_pango_the_tables_are_written(cli, write, tmp_path, monkeypatch):
    real = builtins.__import__

    def importing(name, *arguments, **keywords):
        if name == "weasyprint":
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real(name, *arguments, **keywords)

    monkeypatch.setattr(builtins, "__import__", importing)
    result = cli("run", write(**SMALL), "--out", tmp_path / "out", "--jobs", 1)
    assert result.exit_code == 3 and all(system in result.output for system in ("Linux", "macOS", "Windows"))
    assert (tmp_path / "out" / "bending.csv").exists() and not (tmp_path / "out" / "report.pdf").exists()


def test_numbers_and_formulas():
    italian = Language("it")
    assert [italian.number(-0.001, 1), italian.number(-1234.56, 1), italian.utilisation(1.0001)] == [
        "0,0",
        "−1234,6",
        "1,01",
    ]
    assert italian.formula("0.8·f_cd < {}", 1.5) == "0,8·f<sub>cd</sub> &lt; 1,5"


def test_a_long_study_is_cut_and_refers_to_its_file(write, tmp_path, monkeypatch):
    monkeypatch.setattr("rcbatch.report.study_tables._MOST_CELLS", 100)
    study = {"id": "long", "type": "design_table", "mu": [i / 20 for i in range(20)], "xi": [0.1, 0.2, 0.3, 0.4]}
    text = " ".join(rendered(write(studies=[study]), tmp_path / "out")[1])
    assert "The whole study is in studies/long.csv" in text and "(μ = 0.05)" in text and "(μ = 0.95)" not in text
    assert len((tmp_path / "out" / "studies" / "long.csv").read_text().splitlines()) == 1 + 20 * 4


def test_a_private_code_in_a_name_is_not_printed_as_a_small_letter():
    assert flattened("P\ue000 T\ue135") == "P\ufffd T\ufffd"


def test_small_letters_are_read_as_the_plain_ones():
    html = Markup("<h1>M<sub>Rd,φ</sub></h1><p>k<sup>1/3</sup> a<sub>è</sub> <b>f<sub>ck</sub></b></p>")
    assert flattened(html).count("<su") == 1
    cover = {"title": "T", "kind": "calculation", "code": "EC2", "data": {}}
    block = Block("page.html", {"body": html, "tight": False})
    pdf = PdfReader(io.BytesIO(assemble(cover, [block], ReportSettings(), Workers())))
    assert pdf.outline[0].title == "MRd,φ"
    assert "".join(pdf.pages[2].extract_text().split()).startswith("MRd,φk1/3aèfck")
    assert all("Report-Sans" in font.get_object()["/BaseFont"] for font in pdf.pages[2]["/Resources"]["/Font"].values())
