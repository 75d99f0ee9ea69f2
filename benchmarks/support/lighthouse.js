// Runs Lighthouse on a signed-in crew's app, each time in a new browser, and prints the scores as JSON.
import { launch } from "chrome-launcher";
import lighthouse from "lighthouse";

const { address, scene, flags, runs } = JSON.parse(process.argv[2]);
const TIMES = ["first-contentful-paint", "largest-contentful-paint", "total-blocking-time", "interactive"];

// Signing in is not part of opening the app, so the cookie is fetched beforehand.
const signedIn = await fetch(address, { redirect: "manual" });
const page = `${new URL(signedIn.headers.get("location"), address)}#scene=${scene}`;
const extraHeaders = { Cookie: signedIn.headers.get("set-cookie").split(";")[0] };

const reports = [];
for (let run = 0; run < runs; run++) {
  const chrome = await launch({ chromeFlags: ["--headless", "--no-sandbox", ...flags] });
  try {
    const { lhr } = await lighthouse(page, { port: chrome.port, extraHeaders, onlyCategories: ["performance", "accessibility", "best-practices"] });
    if (lhr.runtimeError || !lhr.finalDisplayedUrl.includes("/crew?")) throw new Error(lhr.runtimeError?.message ?? "The app did not open.");
    reports.push({
      scores: Object.fromEntries(Object.values(lhr.categories).map(({ id, score }) => [id, score])),
      times: Object.fromEntries(TIMES.map((id) => [lhr.audits[id].title, lhr.audits[id].numericValue])),
    });
  } finally {
    await chrome.kill();
  }
}
console.log(JSON.stringify(reports));
