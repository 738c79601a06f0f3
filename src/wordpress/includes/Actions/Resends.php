<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Features;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.DB.DirectDatabaseQuery -- As WordPress's own check for duplicates, which no cache may answer.

/**
 * Closes two gaps in WordPress's check for duplicates. A resend can arrive while the first request is still encoding pictures.
 * And the REST API and newer versions compare the typed text with the stored one, which differs if it has a link.
 */
final class Resends
{
    private const WAIT_SECONDS = 20;

    public static function register(): void
    {
        add_filter('duplicate_comment_id', [self::class, 'findWithMarkup'], PHP_INT_MIN, 2);
    }

    /** The toolbar makes texts with markup common. Other plugins filter these values too, so their types are not certain. */
    public static function findWithMarkup($id, $data)
    {
        $hasMarkup = is_array($data) && strpbrk((string) ($data['comment_content'] ?? ''), '<>&') !== false;
        if ($id || !$hasMarkup || !Features::isOnFor((int) $data['comment_post_ID'], 'toolbar')) {
            return $id;
        }
        // The REST API passes its values without slashes.
        return self::originalOf(defined('REST_REQUEST') ? $data : wp_unslash($data)) ?: $id;
    }

    /**
     * Waits for the writer's other requests, and returns the id of the same comment, or 0.
     *
     * @param array $data The comment's columns, unslashed.
     */
    public static function originalOf(array $data): int
    {
        global $wpdb;
        $postId = (int) $data['comment_post_ID'];
        $email = sanitize_email($data['comment_author_email'] ?? '');
        // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- As wp_filter_comment() does.
        $author = wp_unslash(apply_filters('pre_comment_author_name', wp_slash($data['comment_author'] ?? '')));
        self::lockUntilShutdown("$postId $author $email");
        return (int) $wpdb->get_var($wpdb->prepare(
            "SELECT comment_ID FROM $wpdb->comments WHERE comment_post_ID = %d AND comment_parent = %d AND comment_approved != 'trash'
            AND comment_author = %s AND comment_author_email = %s AND comment_content IN (%s, %s) LIMIT 1",
            $postId,
            $data['comment_parent'] ?? 0,
            $author,
            $email,
            $data['comment_content'],
            CommentText::filtered($data['comment_content'])
        ));
    }

    /** The check and the insert are in different hooks, so `Lock::around()` cannot span them. */
    private static function lockUntilShutdown(string $writer): void
    {
        global $wpdb;
        $name = md5(DB_NAME . " $wpdb->prefix comment-elements resends $writer");
        $wpdb->query($wpdb->prepare('SELECT GET_LOCK(%s, %d)', $name, self::WAIT_SECONDS));
        add_action('shutdown', static fn () => $wpdb->query($wpdb->prepare('SELECT RELEASE_LOCK(%s)', $name)));
    }
}
