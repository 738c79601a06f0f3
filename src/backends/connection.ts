/** The message for a request that got no answer. It is known from the start, as code can fail to arrive too. */
export function connectionFault(): 'network' | 'offline' {
  return navigator.onLine ? 'network' : 'offline';
}
