// A button that copies this page's link, or the link to this page with another `fragment`.

components.copy_link = ({ parentElement, data }) => {
  const label = data.label ?? "Copy link";
  parentElement.link = () => (data.fragment ? `${location.href.split("#")[0]}#${data.fragment}` : address.link);
  if (parentElement.querySelector("button")) return;
  const button = parentElement.appendChild(document.createElement("button"));
  button.className = "copy-link";
  button.ariaLive = "polite";
  button.textContent = label;
  button.onclick = async () => {
    button.textContent = (await copy(parentElement.link())) ? "Copied" : "Not copied";
    if (button.textContent !== "Copied") prompt("Copy this link:", parentElement.link());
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
