<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- The options API caches, and overwrites what others have written meanwhile.

/** An array in the options table, as it was when read. A write succeeds only if nobody has changed it since. */
final class OptionRow
{
    private const MAX_COLLISIONS = 100;

    public string $name;
    /** Null where there is no such row. */
    public ?array $value;
    private ?string $stored;

    public static function named(string $name): self
    {
        global $wpdb;
        $stored = $wpdb->get_col($wpdb->prepare("SELECT option_value FROM $wpdb->options WHERE option_name = %s", $name));
        return new self($name, $stored[0] ?? null);
    }

    /**
     * @param string $pattern A LIKE pattern for the serialized value.
     * @return self[] The oldest first.
     */
    public static function startingWith(string $prefix, int $limit = PHP_INT_MAX, string $pattern = '%'): array
    {
        global $wpdb;
        $found = $wpdb->get_results($wpdb->prepare(
            "SELECT option_name, option_value FROM $wpdb->options
            WHERE option_name LIKE %s AND option_value LIKE %s ORDER BY option_id LIMIT %d",
            $wpdb->esc_like($prefix) . '%',
            $pattern,
            $limit
        ));
        $rows = array_map(static fn (object $row): self => new self($row->option_name, $row->option_value), (array) $found);
        return array_values(array_filter($rows, static fn (self $row): bool => $row->value !== null));
    }

    /** Applies `$change` to the latest value, and retries if another request wrote first. */
    public static function change(string $name, callable $change): self
    {
        global $wpdb;
        $collisions = 0;
        do {
            $row = self::named($name);
        } while (!$row->write($change($row->value)) && !$wpdb->last_error && ++$collisions < self::MAX_COLLISIONS);
        return $row;
    }

    private function __construct(string $name, ?string $stored)
    {
        $value = maybe_unserialize($stored ?? '');
        $this->name = $name;
        $this->value = is_array($value) ? $value : null;
        $this->stored = $stored;
    }

    public function write(array $value): bool
    {
        global $wpdb;
        $stored = maybe_serialize($value);
        if ($this->stored === null) {
            $isWritten = $wpdb->query($wpdb->prepare(
                "INSERT IGNORE INTO $wpdb->options (option_name, option_value, autoload) VALUES (%s, %s, 'no')",
                $this->name,
                $stored
            ));
        } else {
            $isWritten = $stored === $this->stored || $wpdb->update($wpdb->options, ['option_value' => $stored], $this->asRead());
        }
        if ($isWritten) {
            $this->value = $value;
            $this->stored = $stored;
            wp_cache_delete($this->name, 'options');
        }
        return (bool) $isWritten;
    }

    public function delete(): bool
    {
        global $wpdb;
        $isDeleted = $this->stored !== null && $wpdb->delete($wpdb->options, $this->asRead());
        wp_cache_delete($this->name, 'options');
        return $isDeleted;
    }

    private function asRead(): array
    {
        return ['option_name' => $this->name, 'option_value' => $this->stored];
    }
}
