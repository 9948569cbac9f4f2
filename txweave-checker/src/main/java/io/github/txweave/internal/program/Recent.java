package io.github.txweave.internal.program;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets what was used longest ago, so that memory stays flat on a large application. */
public final class Recent<K, V> extends LinkedHashMap<K, V> {
    private final int capacity;

    public Recent(int capacity) {
        super(16, 0.75f, true);
        this.capacity = capacity;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        return size() > capacity;
    }
}
