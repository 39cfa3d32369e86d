// Reads a ticket's QR code with the camera, where the browser can. The server judges what was read.

const LOOK_EVERY_MS = 150;

async function canScan() {
  if (!(self.BarcodeDetector && navigator.mediaDevices?.getUserMedia)) return false;
  return (await self.BarcodeDetector.getSupportedFormats()).includes("qr_code");
}

/** The address itself is never opened: a QR code can lead anywhere. */
function tokenIn(text) {
  try {
    const { pathname, searchParams } = new URL(text);
    return pathname.endsWith("/check/") ? searchParams.get("t") : null;
  } catch {
    return null;
  }
}

/** The token, or null once the page is put away. The camera is off afterwards. */
async function readToken(video) {
  const detector = new self.BarcodeDetector({ formats: ["qr_code"] });
  const stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment" } });
  try {
    video.srcObject = stream;
    video.hidden = false;
    await video.play();
    while (!document.hidden) {
      const found = await detector.detect(video);
      const tokens = new Set(found.map(({ rawValue }) => tokenIn(rawValue)).filter(Boolean));
      // With two tickets in view, nobody knows which was meant.
      if (tokens.size === 1) return [...tokens][0];
      if (found.length) document.getElementById("no-ticket").hidden = tokens.size > 0;
      await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS));
    }
    return null;
  } finally {
    for (const track of stream.getTracks()) track.stop();
    video.hidden = true;
  }
}

export async function offerScanning(form) {
  const proof = document.getElementById("proof");
  if (!proof || !(await canScan())) return;
  proof.prepend(proof.querySelector("template").content);
  const button = proof.querySelector("button");

  async function scan() {
    button.hidden = true;
    document.getElementById("no-camera").hidden = true;
    const token = await readToken(proof.querySelector("video")).catch(() => {
      document.getElementById("no-camera").hidden = false;
    });
    button.hidden = false;
    if (!token) return;
    form.elements.t.value = token;
    proof.remove();
    document.getElementById("read").hidden = false;
    navigator.vibrate?.(80);
  }

  button.addEventListener("click", scan);
  if ("atOnce" in proof.dataset) scan();
}
