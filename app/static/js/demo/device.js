import { classes, html, useLayoutEffect, useRef, useState } from "../core/html.js";
import { Icon } from "../ui/icon.js";

const DEVICES = {
  phone: { label: "Medic’s phone", icon: "ambulance", width: 375, height: 760 },
  tablet: { label: "ED tablet", icon: "hospital", width: 1024, height: 768 },
  desk: { label: "County desk", icon: "radio", width: 1440, height: 900 },
};

/**
 * A real screen at its own size, scaled to fit.
 * @param {{name: string, url: string, take: number, speaking: boolean, onUse: () => void, children?: unknown}} props
 */
export function Device({ name, url, take, speaking, onUse, children }) {
  const { label, icon, width, height } = DEVICES[name];
  const glass = useRef();
  const [scale, setScale] = useState(1);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setScale(contentRect.width / width));
    observer.observe(glass.current);
    return () => observer.disconnect();
  }, []);
  // Bringing a screen forward on the way down would move its button from under the pointer.
  const watch = (event) => event.target.contentDocument.addEventListener("click", (click) => click.isTrusted && onUse());
  return html`<section class=${classes("device", name, speaking && "speaking")} aria-label=${label}>
    <header class="row">
      <h2><${Icon} name=${icon} /> ${label}</h2>
      <a href=${url} target="_blank" aria-label=${`Open ${label} at full size`}>Full size</a>
    </header>
    <div class="glass" ref=${glass} style=${{ aspectRatio: `${width} / ${height}` }}>
      <iframe key=${`${url} ${take}`} id=${name} title=${label} src=${url} width=${width} height=${height} onLoad=${watch}
        style=${{ transform: `scale(${scale})` }}></iframe>
    </div>
    ${children}
  </section>`;
}
