<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Caches;
use CommentElements\Pulse\ChangeLog;

defined('ABSPATH') || exit;

/** Completes a retried request whose change is already stored. The first may have died before updating the pulse and caches. */
final class Repeats
{
    /** The prefix of one transient per comment. The value is the format version. */
    private const FINISHED = 'comment_elements_finished_';
    private const FORMAT = 1;

    /** @param string $kind The kind of change in the pulse: `added`, `edited` or `removed`. */
    public static function finish(string $kind, \WP_Comment $comment): void
    {
        ChangeLog::note($kind, [$comment]);
        Caches::purgePost((int) $comment->comment_post_ID);
    }

    /** Anyone with the ticket can repeat a deletion at any time, so this purges caches at most once a day per comment. */
    public static function finishDeletion(int $id, int $postId): void
    {
        if (!get_transient(self::FINISHED . $id)) {
            clean_comment_cache($id);
            ChangeLog::noteGone($id, $postId);
            Caches::purgePost($postId);
            set_transient(self::FINISHED . $id, self::FORMAT, DAY_IN_SECONDS);
        }
    }
}
