// Step through the frames that tools/book/frames.py drew. A frame is fetched when it is asked for.
const positions = control => control.type === 'checkbox' ? 2 : control.length ?? +control.max + 1;
const position = control => control.type === 'checkbox' ? +control.checked : +control.value;

document.addEventListener('input', ({target}) => {
  const player = target.closest('.player');
  if (!player) return;
  player.frames ??= JSON.parse(player.querySelector('script').textContent);
  const controls = [...player.querySelectorAll('input, select')];
  const [file, caption] = player.frames[controls.reduce((i, c) => i * positions(c) + position(c), 0)];
  if (target.type === 'range') {
    const shown = JSON.parse(target.dataset.shown)[target.value];
    target.nextElementSibling.value = target.ariaValueText = shown;
  }
  player.querySelector('img').src = player.dataset.frames + file;
  player.querySelector('.read-out').textContent = caption;
});
