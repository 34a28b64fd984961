new EventSource('clock').addEventListener('message', ({ data }) => {
  document.querySelector('#clock').textContent = new Date(data).toLocaleTimeString();
});

const form = document.querySelector('form');
const socket = new WebSocket(new URL('chat', location.href.replace(/^http/, 'ws')));
socket.addEventListener('open', () => (form.querySelector('button').disabled = false));
socket.addEventListener('close', () => (form.querySelector('button').disabled = true));
socket.addEventListener('message', ({ data }) => {
  document.querySelector('ul').append(Object.assign(document.createElement('li'), { textContent: data }));
});
form.addEventListener('submit', (event) => {
  event.preventDefault();
  socket.send(form.elements.message.value);
  form.reset();
});
