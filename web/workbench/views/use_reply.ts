import { useEffect, useState } from "preact/hooks";

interface Asking<Value> {
  /** Names all that the reply depends on. */
  key: string;
  /** Null while there is nothing to ask. A result of undefined leaves the last reply in place. */
  ask: ((signal: AbortSignal) => Promise<Value | undefined>) | null;
  /** What stands in for the reply if the request fails. */
  onError?: (error: unknown) => Value;
  /** A change of any of these asks again, though the key is the same. */
  renewedBy?: unknown[];
}

/**
 * Asks the server on behalf of a view. Each request ends the one before it, so a slow reply never
 * replaces a newer one. Returns the last reply, and whether it is for this key.
 */
export function useReply<Value>({
  key,
  ask,
  onError,
  renewedBy = [],
}: Asking<Value>): [Value | undefined, boolean] {
  const [reply, setReply] = useState<{ key: string; value: Value } | null>(null);
  useEffect(() => {
    const asking = new AbortController();
    void ask?.(asking.signal)
      .catch(onError ?? (() => undefined))
      .then((value) => {
        if (value !== undefined && !asking.signal.aborted) setReply({ key, value });
      });
    return () => asking.abort();
  }, [key, ...renewedBy]);
  return [reply?.value, reply?.key === key];
}
