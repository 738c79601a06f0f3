<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** What the owner has chosen on the Discussion screen. */
final class Settings
{
    public const OPTION = 'comment_elements';
    public const FORMAT = 1;
    public const EDIT_MINUTES = 15;
    public const DEFAULTS = ['version' => self::FORMAT, 'extras' => [], 'origins' => []];

    /** @return string[] The stored `extras` or `origins`. */
    public static function get(string $key): array
    {
        return array_filter((array) (self::stored()[$key] ?? []), 'is_string');
    }

    public static function editMinutes(): int
    {
        return (int) (self::stored()['edit_minutes'] ?? self::EDIT_MINUTES);
    }

    private static function stored(): array
    {
        $stored = get_option(self::OPTION);
        // Create the option, as a missing one is not autoloaded and costs each request a query.
        if ($stored === false) {
            add_option(self::OPTION, self::DEFAULTS);
        }
        return is_array($stored) ? $stored : self::DEFAULTS;
    }
}
