// A button that copies this page's link, or the link to this page with another `fragment`.

components.copy_link = (parent, data) => {
  const label = data.label ?? "Copy link";
  parent.link = () => (data.fragment ? `${location.href.split("#")[0]}#${data.fragment}` : address.link);
  if (parent.querySelector("button")) return;
  const button = element(parent, "button", { className: "copy-link", ariaLive: "polite", textContent: label });
  button.onclick = async () => {
    button.textContent = (await copy(parent.link())) ? "Copied" : "Not copied";
    if (button.textContent !== "Copied") prompt("Copy this link:", parent.link());
    setTimeout(() => (button.textContent = label), 2500);
  };
};

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A class that is served over plain HTTP has no navigator.clipboard.
    const fill = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    return copied;
  }
}
