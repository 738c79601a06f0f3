/** Returns a function that restores the buttons, which a site's script may disable or relabel as it expects a page load. */
export function rememberButtons(buttons: HTMLButtonElement[]): () => void {
  const states = buttons.map((button) => {
    const { className, hidden, value } = button;
    return {
      button,
      state: { className, hidden },
      value,
      style: button.style.cssText,
      label: [...button.childNodes],
    };
  });
  return () => {
    for (const { button, state, value, style, label } of states) {
      button.disabled = false;
      if (button.className !== state.className || button.hidden !== state.hidden)
        Object.assign(button, state);
      if (button.value !== value) button.value = value;
      if (button.style.cssText !== style) button.style.cssText = style;
      if (label.some((node) => node.parentNode !== button)) button.replaceChildren(...label);
    }
  };
}
