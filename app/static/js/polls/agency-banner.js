import { ms } from "../core/clock.js";
import { plural } from "../core/format.js";
import { useFeed, useNow } from "../core/hooks.js";
import { html } from "../core/html.js";
import { useRoute } from "../core/route.js";
import { Button } from "../ui/button.js";
import { Banner } from "../ui/surface.js";
import { Countdown } from "../ui/time.js";

/** After this the hospitals are still on the list of who is late, but no longer above every tab. */
const SHOWN_AFTER_CLOSE = 2 * 3_600_000;

export default function PollsUnderWay() {
  const [{ data }, now, [tab]] = [useFeed("polls?limit=10", ["polls"]), useNow(5000), useRoute()];
  const unfinished = data?.polls.filter((poll) => poll.answered < poll.asked && now < ms(poll.closes_at) + SHOWN_AFTER_CLOSE) ?? [];
  return tab !== "polls" && unfinished.map((poll) => {
    const closed = now > ms(poll.closes_at);
    return html`<${Banner} key=${poll.id} icon="bed" tone=${poll.drill ? "drill" : closed ? "warn" : "info"} title="${poll.title}."
      actions=${html`<${Button} href="#/polls/${poll.id}">${closed ? "Whom to phone" : "Watch"}<//>`}>
      ${closed ? `${plural(poll.asked - poll.answered, "hospital")} did not answer.`
        : html`${poll.answered} of ${poll.asked} have answered; <${Countdown} until=${poll.closes_at} /> left.`}<//>`;
  });
}
