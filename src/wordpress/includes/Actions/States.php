<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Features;

defined('ABSPATH') || exit;

/** Tells what a visitor's buttons should show: each comment's likes and, to a moderator, its status. */
final class States
{
    /** @param \WP_Comment[] $comments */
    public static function tell(array $comments, Request $request): array
    {
        $likes = Features::isOn('likes') ? Likes::of($comments, $request) : [];
        $states = [];
        foreach ($comments as $comment) {
            $id = (int) $comment->comment_ID;
            $states[$id] = ($likes[$id] ?? []) + Moderation::stateOf($comment);
        }
        return ['states' => (object) array_filter($states), 'nonce' => Sender::nonce()];
    }
}
