<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Features;

defined('ABSPATH') || exit;

/** Reports what a visitor's buttons should show: each comment's likes and, for a moderator, its status. */
final class States
{
    /** @param \WP_Comment[] $comments */
    public static function tell(array $comments, Request $request): array
    {
        $postIds = array_unique(array_column($comments, 'comment_post_ID'));
        $withLikes = array_filter($postIds, static fn ($id): bool => Features::isOnFor((int) $id, 'likes'));
        $hasLikes = static fn (\WP_Comment $comment): bool => in_array($comment->comment_post_ID, $withLikes, true);
        $likes = Likes::of(array_filter($comments, $hasLikes), $request);
        $states = [];
        foreach ($comments as $comment) {
            $id = (int) $comment->comment_ID;
            $states[$id] = ($likes[$id] ?? []) + Moderation::stateOf($comment);
        }
        return ['states' => (object) array_filter($states), 'nonce' => Sender::nonce()];
    }
}
