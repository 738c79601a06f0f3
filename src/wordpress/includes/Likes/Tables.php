<?php

declare(strict_types=1);

namespace CommentElements\Likes;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery, WordPress.DB.PreparedSQL.InterpolatedNotPrepared -- Only names of tables are interpolated.

/**
 * Likes have their own tables. As comment meta, they would load with any other meta of their comment, and each
 * like would invalidate all cached comment queries. The tables are created on the first like.
 */
final class Tables
{
    /** `{version}`: the schema version. Set once the tables exist. */
    private const OPTION = 'comment_elements_tables';
    private const FORMAT = 1;

    /** The table with one row per like. */
    public static function likes(): string
    {
        return $GLOBALS['wpdb']->prefix . 'comment_elements_likes';
    }

    /** The table with one row per liked comment: its number of `likes`, and how many `changes` that number has had. */
    public static function totals(): string
    {
        return $GLOBALS['wpdb']->prefix . 'comment_elements_totals';
    }

    public static function exist(): bool
    {
        return (bool) get_option(self::OPTION);
    }

    /** @return array[] The rows, as lists. */
    public static function read(string $query, ...$values): array
    {
        global $wpdb;
        if (!self::exist()) {
            return [];
        }
        // A copy of the site may have the option without the tables. The next like recreates them.
        $wasQuiet = $wpdb->suppress_errors();
        $rows = $wpdb->get_results($wpdb->prepare($query, $values), ARRAY_N);
        $wpdb->suppress_errors($wasQuiet);
        return $rows ?: [];
    }

    /** @return ?int The number of affected rows, or null on a database error. */
    public static function write(string $query, ...$values): ?int
    {
        global $wpdb;
        $wasQuiet = $wpdb->suppress_errors();
        $changed = self::exist() ? $wpdb->query($wpdb->prepare($query, $values)) : false;
        $wpdb->suppress_errors($wasQuiet);
        if ($changed === false) {
            self::create();
            $changed = $wpdb->query($wpdb->prepare($query, $values));
        }
        return $changed === false ? null : (int) $changed;
    }

    private static function create(): void
    {
        global $wpdb;
        [$likes, $totals, $charset] = [self::likes(), self::totals(), $wpdb->get_charset_collate()];
        $hasLikes = $wpdb->query("CREATE TABLE IF NOT EXISTS $likes (
            comment_id bigint unsigned NOT NULL,
            reader varchar(48) NOT NULL,
            PRIMARY KEY (comment_id, reader),
            KEY reader (reader)
        ) $charset");
        $hasTotals = $wpdb->query("CREATE TABLE IF NOT EXISTS $totals (
            comment_id bigint unsigned NOT NULL,
            post_id bigint unsigned NOT NULL,
            likes int NOT NULL,
            changes bigint unsigned NOT NULL,
            PRIMARY KEY (comment_id),
            KEY post_id (post_id)
        ) $charset");
        if ($hasLikes && $hasTotals) {
            update_option(self::OPTION, ['version' => self::FORMAT], true);
        }
    }
}
