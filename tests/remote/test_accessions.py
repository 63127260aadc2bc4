import gzip
import time
from urllib.parse import parse_qsl, urlsplit

import pytest

from pairlens import PairlensError
from pairlens.formats import text
from pairlens.progress import ignore_progress
from pairlens.remote import downloads
from pairlens.remote.accessions import Service, fetch, fetch_each, split_accessions
from tests.samples import GENBANK, PLASMID, SWISS
from tests.services import stay_silent


@pytest.mark.parametrize("accession", ["P69905", "A0A024R161", "P04637-2", "HBA_HUMAN", "Q5_9BACT"])
def test_what_goes_to_uniprot(accession):
    assert Service.of(accession) is Service.UNIPROT


@pytest.mark.parametrize("accession", ["X65923", "NM_000518.5", "NZ_CP009072", "CAA46716.1"])
def test_what_goes_to_ncbi(accession):
    assert Service.of(accession) is Service.NCBI


@pytest.mark.parametrize("typed", ["", "MKVLAWGHEE", "../etc", "P1&db=x", "P69905 é1"])
def test_what_is_no_accession_is_never_sent(typed):
    with pytest.raises(PairlensError, match="accession"):
        split_accessions(typed)


def test_an_old_accession_leads_to_its_gzipped_successor(service):
    service.answers = {
        "Q00002": lambda h: h.reply(303, Location="/uniprot/uniprotkb/Q00001.txt"),
        "Q00001": lambda h: h.reply(200, gzip.compress(SWISS.encode()), Content_Encoding="gzip"),
    }
    reading = fetch("Q00002").reading
    assert service.asked[0] == "/uniprot/uniprotkb/Q00002.txt"
    assert reading.records[0].features and "Q00002 leads to Q00001." in reading.notices


def test_ncbi_is_asked_for_the_other_sort_too(service):
    service.answers = {"db=protein": lambda h: h.reply(400), "db=nuccore": GENBANK.encode()}
    assert fetch("ZZZ00002").reading.records[0].residues == PLASMID
    last = urlsplit(service.asked[-1])
    assert len(service.asked) == 2 and last.path == "/ncbi/efetch.fcgi"
    assert dict(parse_qsl(last.query)) == {
        "db": "nuccore", "id": "ZZZ00002", "rettype": "gbwithparts", "retmode": "text",
        "tool": "pairlens",
    }  # fmt: skip


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (None, "no entry Q00001"),
        (b"", "no entry Q00001"),
        (b"<html>Log in</html>", "web page"),
        (SWISS.encode()[:-20], "cut off"),
        (lambda h: h.reply(200, SWISS.encode(), Content_Length=900), "cut off"),
        (lambda h: h.reply(200, Content_Length=5000), "limit"),
        (lambda h: h.reply(500), "HTTP 500"),
        (lambda h: h.reply(429, Retry_After=3600), "busy"),
        (lambda h: h.reply(302, Location="http://127.0.0.1:1/login"), "not followed"),
        (stay_silent, "did not answer"),
    ],
    ids=range(10),
)
def test_a_failure_names_its_cause(service, monkeypatch, answer, cause):
    monkeypatch.setattr(downloads, "SILENT_SECONDS", 0.2 if answer is stay_silent else 30)
    monkeypatch.setattr(text, "LARGEST_FILE", 1000)
    service.answers = {"": answer}
    with pytest.raises(PairlensError, match=cause):
        fetch("Q00001")


def test_a_busy_service_is_asked_again_when_it_says(service):
    replies = iter([(429, b""), (200, SWISS.encode())])
    service.answers = {"": lambda h: h.reply(*next(replies), Retry_After=0)}
    assert fetch("Q00001").reading.records[0].id == "Q00001"


def test_a_service_that_is_down_is_asked_once_and_an_unknown_entry_stops_nothing(service):
    service.answers = {"/ncbi": lambda h: h.reply(500), "Q00001": SWISS.encode()}
    outcomes = list(fetch_each(["X00001", "X00002", "Q00009", "Q00001"], None, ignore_progress))
    assert [isinstance(each, PairlensError) for each in outcomes] == [True, True, True, False]
    assert len(service.asked) == 3


def test_a_closed_port(service):
    service.stop()
    with pytest.raises(PairlensError, match="cannot be reached"):
        fetch("Q00001")


def test_requests_keep_their_distance(service, monkeypatch):
    monkeypatch.setattr(downloads, "SECONDS_BETWEEN_REQUESTS", 0.1)
    start = time.monotonic()
    list(fetch_each(["Q00001", "Q00002", "Q00003", "Q00004"], None, ignore_progress))
    assert len(service.asked) == 4 and time.monotonic() - start >= 0.3


def test_a_silent_service_can_be_stopped(service):
    def stop(share):
        if service.asked:
            raise InterruptedError

    service.answers = {"": stay_silent}
    with pytest.raises(InterruptedError):
        fetch("Q00001", progress=stop)
