<?php
/** A site that puts the newest comments first with a filter, and not with the setting. */

add_filter( 'comments_array', 'array_reverse' );
