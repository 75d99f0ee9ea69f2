import { html, useEffect } from "../core/html.js";
import { badges, useRoute } from "../core/route.js";
import { useSoundFor } from "../core/sounds.js";
import { Button } from "../ui/button.js";
import { Banner } from "../ui/surface.js";
import { Countdown } from "../ui/time.js";
import { pollShown, usePolls } from "./hospital.js";

export default function PollsOwed() {
  const polls = usePolls().data?.polls ?? [];
  const owed = polls.filter(({ answer }) => !answer.answered_at);
  const [tab, id] = useRoute();
  useSoundFor(owed.map((poll) => poll.id), "notice");
  useEffect(() => badges.patch({ polls: owed.length }), [owed.length]);
  return owed.filter((poll) => tab !== "polls" || poll !== pollShown(polls, id)).map((poll) => html`<${Banner} key=${poll.id} icon="bed" title="${poll.title}."
    tone=${poll.drill ? "drill" : poll.answer.state === "missing" ? "danger" : "info"}
    actions=${html`<${Button} kind="primary" href="#/polls/${poll.id}">Answer<//>`}>
    Time to answer: <${Countdown} until=${poll.closes_at} over="late by" /><//>`);
}
