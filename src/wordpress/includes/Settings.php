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

    /** @return string[] The stored `extras` or `origins`. */
    public static function get(string $key): array
    {
        $stored = get_option(self::OPTION);
        return is_array($stored) ? array_filter((array) ($stored[$key] ?? []), 'is_string') : [];
    }

    public static function editMinutes(): int
    {
        $stored = get_option(self::OPTION);
        return is_array($stored) ? (int) ($stored['edit_minutes'] ?? self::EDIT_MINUTES) : self::EDIT_MINUTES;
    }
}
