<?php
/** Puts the count above the post's text, as many themes do, and a link to another post's comments. */

add_filter(
	'the_content',
	function ( $content ) {
		ob_start();
		comments_popup_link( 'Leave a comment', '1 Comment', '% Comments', 'byline-count' );
		return '<p>' . ob_get_clean() . ' <a class="other-count" href="/other/#comments">2 Comments</a></p>' . $content;
	}
);
