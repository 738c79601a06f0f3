<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Features;
use CommentElements\Input;

defined('ABSPATH') || exit;

/** A writer's subscription to emails about the replies to one comment. */
final class Wishes
{
    /** `{version, round}`. The subscription holds while `round` equals the Subscriber's. */
    public const META = '_comment_elements_notify';
    private const FORMAT = 1;

    /** Stores the subscription if the comment was posted with one, and returns whether it was. */
    public static function keep(\WP_Comment $comment): bool
    {
        $isWished = Input::posted('comment_elements_notify')
            && is_email($comment->comment_author_email)
            && Features::isOnFor((int) $comment->comment_post_ID, 'notify');
        if ($isWished) {
            $round = Subscriber::of($comment->comment_author_email)->round();
            add_comment_meta((int) $comment->comment_ID, self::META, ['version' => self::FORMAT, 'round' => $round]);
        }
        return $isWished;
    }

    public static function isOn(\WP_Comment $comment): bool
    {
        $wish = get_comment_meta((int) $comment->comment_ID, self::META, true);
        return is_array($wish) && $wish['round'] === Subscriber::of($comment->comment_author_email)->round();
    }

    public static function isAnyOn(Subscriber $subscriber): bool
    {
        global $wpdb;
        // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- An email's link has only a hash of the email address.
        $wishes = $wpdb->get_results($wpdb->prepare(
            "SELECT DISTINCT comment_author_email, comment_post_ID FROM $wpdb->commentmeta m
            JOIN $wpdb->comments c ON c.comment_ID = m.comment_id
            WHERE meta_key = %s AND meta_value = %s AND comment_approved IN ('0', '1')",
            self::META,
            maybe_serialize(['version' => self::FORMAT, 'round' => $subscriber->round()])
        ));
        $isOn = static fn (object $wish): bool => $subscriber->hasAddress($wish->comment_author_email)
            && Features::isOnFor((int) $wish->comment_post_ID, 'notify');
        return (bool) array_filter($wishes, $isOn);
    }

    /** Whether the site offers reply emails: everywhere, or at least on the post with the latest subscription. */
    public static function areTaken(): bool
    {
        global $wpdb;
        $isOn = Features::isOn('notify');
        if ($isOn || !Features::mayDependOnPage()) {
            return $isOn;
        }
        // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- Only for WP-Cron and the dashboard.
        $postId = (int) $wpdb->get_var($wpdb->prepare(
            "SELECT comment_post_ID FROM $wpdb->commentmeta m JOIN $wpdb->comments c ON c.comment_ID = m.comment_id
            WHERE meta_key = %s ORDER BY meta_id DESC LIMIT 1",
            self::META
        ));
        return Features::isOnFor($postId, 'notify');
    }

    public static function endAllOf(int $userId): void
    {
        // phpcs:ignore WordPress.DB.SlowDBQuery -- Only on a person's request.
        array_map([self::class, 'end'], get_comments(['user_id' => $userId, 'status' => 'any', 'meta_key' => self::META]));
    }

    public static function end(\WP_Comment $comment): void
    {
        delete_comment_meta((int) $comment->comment_ID, self::META);
    }
}
