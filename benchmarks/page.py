"""The page's weight, what ten browsers cost the kitchen, and how soon they agree. It needs Linux."""

import argparse
import asyncio
import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from types import SimpleNamespace
from urllib.request import ProxyHandler, Request, build_opener

from scripts.browsing import LOOPBACK, chromium, paired

BROWSERS = 10
TAPS = 10
LOADED = """() => [...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")]
    .filter((entry) => entry.initiatorType !== "img")
    .reduce(([sent, whole], entry) => [sent + entry.transferSize, whole + entry.decodedBodySize], [0, 0])"""
WATCH = """() => {
    const meter = document.querySelector("[role=progressbar]");
    const observer = new MutationObserver(() => (window.changedAt = Date.now()));
    observer.observe(meter, { attributeFilter: ["aria-valuenow"] });
}"""


@contextmanager
def kitchen():
    """The installed command, cooking on the wall clock."""
    with tempfile.TemporaryDirectory() as home:
        environment = os.environ | {"COOKALONG_HOME": home, "COOKALONG_SOUND": "off"}
        command = [Path(sys.executable).with_name("cookalong"), "serve", "hamburg-dinner", "--json"]
        with subprocess.Popen(
            [*command, "--host", LOOPBACK, "--port", "0"], env=environment, stdout=subprocess.PIPE
        ) as process:
            try:
                first = json.loads(process.stdout.readline())
                yield SimpleNamespace(
                    **first, pid=process.pid, pairing_url="{url}/#key={key}".format(**first)
                )
            finally:
                process.terminate()


def ask(server, route, body=None):
    request = Request(f"{server.url}/api/{route}", body, {"Authorization": f"Bearer {server.key}"})
    return build_opener(ProxyHandler({})).open(request)


def say(server, text):
    ask(server, "say", json.dumps({"text": text}).encode()).close()


def cpu_seconds(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


async def share_of_a_core(server, seconds):
    """With timers running, and a question every five seconds."""
    before = cpu_seconds(server.pid)
    for _ in range(seconds // 5):
        say(server, "how long is left on the tea")
        await asyncio.sleep(5)
    return (cpu_seconds(server.pid) - before) / (seconds // 5 * 5)


async def report_delays(server, pages):
    """From each "done" or "go back", and from the kitchen's reply to it, until the last page has changed."""
    spans = {"sending": [], "reply": []}
    for tap in range(TAPS):
        sent = time.time() * 1000
        say(server, "go back" if tap % 2 else "done")
        replied = time.time() * 1000
        await asyncio.sleep(1.5)
        for page in pages:
            while not await page.evaluate("(sent) => window.changedAt > sent", sent):
                await asyncio.sleep(0.2)
        last = max([await page.evaluate("window.changedAt") for page in pages])
        spans["sending"].append(last - sent)
        spans["reply"].append(last - replied)
    for start, times in spans.items():
        print(f"{len(pages)} pages, from {start}: median {median(times):.0f} ms, most {max(times):.0f} ms")


def report_streams(server):
    """The server's share of that delay: the same, to readers that draw nothing."""

    def changed_at(stream, done):
        for line in stream:
            if line.startswith(b"data:") and json.loads(line[5:]).get("meal", {}).get("done") == done:
                return time.time() * 1000
        raise EOFError("the stream ended")

    streams, times = [ask(server, "events") for _ in range(BROWSERS)], []
    with ThreadPoolExecutor(BROWSERS) as readers:
        for tap in range(TAPS):
            arrivals, sent = readers.map(changed_at, streams, [1 - tap % 2] * BROWSERS), time.time() * 1000
            say(server, "go back" if tap % 2 else "done")
            times.append(max(arrivals) - sent)
            time.sleep(1.5)
    for stream in streams:
        stream.close()
    print(f"{BROWSERS} bare streams, from sending: median {median(times):.0f} ms, most {max(times):.0f} ms")


async def measure(seconds):
    with kitchen() as server:
        say(server, "set a tea timer for twenty minutes")
        say(server, "set an egg timer for half an hour")
        await asyncio.sleep(5)  # The first plan is still being improved.
        report_streams(server)
        if not seconds:
            return
        async with chromium() as browser:
            alone = await share_of_a_core(server, seconds)
            pages = [await paired(browser, server) for _ in range(BROWSERS)]
            watched = await share_of_a_core(server, seconds)
            sent, whole = await pages[0].evaluate(LOADED)
            print(f"First load, without pictures: {sent / 1000:.0f} kB sent, {whole / 1000:.0f} kB unpacked")
            print(f"Share of a core: {alone:.1%} alone, {watched:.1%} with {BROWSERS} browsers")
            for page in pages:
                await page.evaluate(WATCH)
            await report_delays(server, pages)
            for page in pages[3:]:
                await page.context.close()
            await report_delays(server, pages[:3])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=20, help="for each share of a core; 0 for no browser")
    asyncio.run(measure(parser.parse_args().seconds))
